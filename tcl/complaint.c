#include "tcl/complaint.h"

#include "base/text.h"

#define INDENT "\n  "

enum {
    CONTEXT = 60 /* characters of a long sentence that are shown on each side of the place */
};

static bool lies_in(Slice place, Slice sentence) {
    uintptr_t offset = (uintptr_t)place.data - (uintptr_t)sentence.data;
    return place.data && offset <= sentence.length && place.length <= sentence.length - offset;
}

static void append_marked(Buffer *out, Slice origin, Slice sentence, Slice place) {
    Slice before = slice_take(sentence, (size_t)(place.data - sentence.data));
    Slice after = slice_drop(sentence, before.length + place.length);
    buffer_append(out, SLICE(INDENT));
    size_t start = out->length;
    if (origin.length > 0) {
        buffer_printf(out, "%.*s: ", SLICE_ARGS(origin));
    }
    if (text_length(before) > CONTEXT) {
        before = text_drop(before, text_length(before) - CONTEXT);
        buffer_append(out, SLICE("..."));
    }
    text_append_printable(out, before);
    size_t column = text_width(slice_drop(buffer_slice(out), start));

    Slice shown =
        text_take(slice_span(place, after), size_min(text_length(place), CONTEXT) + CONTEXT);
    text_append_printable(out, shown);
    if (shown.length < place.length + after.length) {
        buffer_append(out, SLICE("..."));
    }
    if (place.length > 0) {
        buffer_append(out, SLICE(INDENT));
        buffer_append_repeated(out, ' ', column);
        buffer_append_repeated(out, '^', size_max(text_width(slice_take(shown, place.length)), 1));
    }
}

Slice complaint_append(Buffer *out, const Error *error, Slice origin, Slice sentence) {
    if (error->number > 0) {
        buffer_printf(out, "[%d] ", error->number);
    }
    buffer_append(out, slice_of(error->text));
    if (lies_in(error->place, sentence)) {
        append_marked(out, origin, sentence, error->place);
    } else if (origin.length > 0) {
        append_marked(out, origin, sentence, slice_take(sentence, 0));
    }
    if (error->hint[0]) {
        buffer_printf(out, INDENT "%s", error->hint);
    }
    return out->failed ? slice_of(error->text) : buffer_slice(out);
}
