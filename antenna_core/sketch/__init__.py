"""An array as terms, from which the page sketches its pictures while a control moves."""
