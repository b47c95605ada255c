#include "storage/formats/directory.h"

#define ESCAPE '%'

/* Each byte, and below it the letter after the escape. The last two count only at the start. */
#define BYTES SLICE("*,=><%/+:;?\\\".~")
#define LETTERS SLICE("ACEGLPSVXYZBQdt")

/* The counterpart of a byte at this offset of an id or a name, or 0 if it has none. */
static char counterpart(Slice from, Slice to, char byte, size_t offset) {
    from.length -= offset > 0 ? 2 : 0;
    size_t index = slice_find(from, byte);
    return (char)(index < from.length ? to.data[index] : 0);
}

void directory_append_name(Buffer *out, Slice id) {
    for (size_t i = 0; i < id.length; i++) {
        char letter = counterpart(BYTES, LETTERS, id.data[i], i);
        if (letter) {
            buffer_append_byte(out, ESCAPE);
        }
        buffer_append_byte(out, (char)(letter ? letter : id.data[i]));
    }
}

void directory_append_id(Buffer *out, Slice name) {
    for (size_t i = 0; i < name.length; i++) {
        bool may_escape = name.data[i] == ESCAPE && i + 1 < name.length;
        char byte = (char)(may_escape ? counterpart(LETTERS, BYTES, name.data[i + 1], i) : 0);
        buffer_append_byte(out, (char)(byte ? byte : name.data[i]));
        i += byte != 0;
    }
}
