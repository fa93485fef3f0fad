"""What the tests share: real servers on loopback and a real browser."""
