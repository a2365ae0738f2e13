"""Writes a mailbox to the path given, and prints what Python's own parser finds in it, in the form of --mail."""
import email
import mailbox
import random
import sys
from email import policy
from email.header import Header
from email.mime.application import MIMEApplication
from email.mime.message import MIMEMessage
from email.mime.multipart import MIMEMultipart
from email.mime.text import MIMEText
from email.utils import formataddr

WORDS = {
    "iso-8859-1 iso-8859-15 utf-8": "déjà Grüße niño très façade",
    "iso-8859-2 cp1250": "książka příliš łódź večer",
    "koi8-r cp1251 iso-8859-5 cp866": "привет город вечер книга",
    "iso-8859-6 cp1256 cp720": "سلام كتاب مدينة",
    "iso-2022-jp utf-8": "日本語 こんにちは 表 会議",
    "euc-kr iso-2022-kr": "한글 안녕 회의",
    "gb18030 big5 utf-7 utf-16": "中文 香港 你好",
}
choose = random.Random(22)


def phrase(words, most):
    return " ".join(choose.choices(words + ["plain", "a=b"], k=choose.randint(1, most)))


def text(words, charset, subtype="plain"):
    return MIMEText("".join(phrase(words, 30) + "\n" for _ in range(3)), subtype, charset)


def message(depth):
    charsets, words = choose.choice(list(WORDS.items()))
    charset, words = choose.choice(charsets.split()), words.split()
    whole = text(words, charset)
    if choose.random() < 0.5:
        whole = MIMEMultipart("alternative", _subparts=[whole, text(words, charset, "html")])
    if choose.random() < 0.5:
        attachment = MIMEApplication(choose.randbytes(200))
        attachment.add_header("Content-Disposition", "attachment", filename=("utf-8", "", phrase(words, 9) + ".bin"))
        whole = MIMEMultipart("mixed", _subparts=[whole, attachment] + ([MIMEMessage(message(depth + 1))] if depth < 2 else []))
    in_header = "utf-8" if charset == "utf-16" else charset
    whole["From"] = formataddr((choose.choice(words) + choose.choice(["", ", Jr"]), "a@example.com"), in_header)
    whole["To"] = ", ".join(formataddr((word, "b@example.com"), in_header) for word in words)
    whole["Subject"] = Header(phrase(words, 30), in_header, header_name="Subject")
    return whole


def show(part, is_message):
    if is_message:
        print("".join(f"{name}: {part[name]}\n" for name in ("From", "To", "Subject")))
    kind = part.get_content_type()
    if kind == "text/plain":
        print(part.get_content(), end="")
    elif part.get_content_maintype() != "multipart":
        print(f"[{kind}: {part.get_filename()}]" if part.get_filename() else f"[{kind}]")
    for inner in part.get_payload() if part.is_multipart() else []:
        show(inner, kind == "message/rfc822")


box = mailbox.mbox(sys.argv[1])
for _ in range(200):
    box.add(message(0))
box.flush()
for number, key in enumerate(box.keys(), 1):
    print(("\n" if number > 1 else "") + f"[message {number}]")
    show(email.message_from_bytes(box.get_bytes(key), policy=policy.default), True)
