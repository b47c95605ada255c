## Builds images from the format's definition, with no help from Pickaxe.
## In the text of a stream, _ ^ ] [ stand for the bytes FF FE FD FB.
@file images.py
MARK = b"EOF\xff".ljust(512, b"\0")
def raw(text):
    return text.translate(str.maketrans("_^][", "\xff\xfe\xfd\xfb")).encode("latin-1")
def label(text, size=500, reel=1):
    return raw(f"_L {size:04X} 09:30:00  31 JAN 2026 {text:47}^{reel:02}")
def blocks(text, size=500, fill=b"\xfb"):
    data = raw(text)
    return [data[at:at + size].ljust(size, fill) for at in range(0, len(data), size)]
def sectors(*payloads):
    return b"".join(bytes(12) + payload.ljust(500, b"\0") for payload in payloads)
def diskette(name, text, reel=1):
    return sectors(label(name, reel=reel), *blocks(text)) + MARK
def records(*payloads):
    words = [len(payload).to_bytes(4, "little") for payload in payloads]
    return b"".join(word + payload + word for word, payload in zip(words, payloads))
def pointer(level, file, text):
    return f"_D^{level}^{file:X}^{len(text) + 5:04X}{text}^"
def item(file, text):
    return f"_I{file:X}^1A2B^{len(text) + 6:04X}{text}^"
def write(path, data):
    with open(path, "wb") as image:
        image.write(data)
@end
