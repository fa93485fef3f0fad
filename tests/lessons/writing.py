"""Small lesson files for tests."""

HEAD = 'format = 1\ntitle = "Mine"\n'
HEAD_2 = HEAD.replace("1", "2")
NUMERIC = 'set = { n = 4 }\nchange = { n = 8 }\nquestion = "How much?"\nquantity = "directivity"\n'
CHOICE = 'set = { n = 4 }\nquestion = "Which?"\nchoices = ["This", "That"]\nanswer = "That"\n'


def lesson_text(*steps, head=HEAD):
    return head + "".join(f"[[step]]\n{step}\n" for step in steps or [NUMERIC])


def asking(quantity, link, more=""):
    return f'set = "{link}"\nquestion = "What?"\nquantity = "{quantity}"\n{more}'
