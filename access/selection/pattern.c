#include "access/selection/pattern.h"

#include "base/text.h"

typedef struct Attempt {
    int order;
    bool at_end; /* it was decided at the data's last character, or for want of more */
    Slice rest;  /* of the data, after a match */
} Attempt;

Pattern pattern_of(Slice value) {
    Pattern pattern = {.any_start = slice_starts_with(value, SLICE("["))};
    value = slice_drop(value, pattern.any_start);
    pattern.any_end = slice_has(value, ']');
    pattern.text = slice_take(value, slice_find(value, ']'));
    pattern.has_carets = slice_has(pattern.text, '^');
    return pattern;
}

static Slice after_first(Slice data) {
    return slice_drop(data, text_first(data).bytes.length);
}

/* Holds the pattern's text against the start of the data. */
static Attempt attempt(Slice text, Slice data) {
    for (size_t i = 0; i < text.length; i++) {
        if (data.length == 0) {
            return (Attempt){.order = -1, .at_end = true};
        }
        if (text.data[i] == '^') {
            data = after_first(data);
        } else if (text.data[i] == data.data[0]) {
            data = slice_drop(data, 1);
        } else {
            return (Attempt){.order = (unsigned char)data.data[0] - (unsigned char)text.data[i],
                             .at_end = after_first(data).length == 0};
        }
    }
    return (Attempt){.rest = data};
}

static int compare_start(const Pattern *pattern, Slice data) {
    Attempt result = attempt(pattern->text, data);
    return result.order != 0 || pattern->any_end ? result.order : result.rest.length > 0;
}

static int compare_end(const Pattern *pattern, Slice data) {
    size_t wanted = text_length(pattern->text);
    size_t length = text_length(data);
    return length < wanted ? -1 : compare_start(pattern, text_drop(data, length - wanted));
}

/* Without a match, the order is that of the first attempt that reaches the end of the data. */
static int compare_anywhere(const Pattern *pattern, Slice data) {
    int order = 0;
    for (; data.length > 0 && !watch_is_raised(&pattern->watch); data = after_first(data)) {
        Attempt result = attempt(pattern->text, data);
        if (result.order == 0) {
            return 0;
        }
        order = order == 0 && result.at_end ? result.order : order;
    }
    return order != 0 ? order : -(pattern->text.length > 0);
}

int pattern_compare(const Pattern *pattern, Slice data) {
    if (!pattern->has_carets && pattern_matches(pattern, data)) {
        return 0;
    }
    if (!pattern->any_start) {
        return compare_start(pattern, data);
    }
    return pattern->any_end ? compare_anywhere(pattern, data) : compare_end(pattern, data);
}

bool pattern_matches(const Pattern *pattern, Slice data) {
    if (pattern->has_carets) {
        return pattern_compare(pattern, data) == 0;
    }
    if (pattern->any_start) {
        return pattern->any_end ? slice_contains(data, pattern->text)
                                : slice_ends_with(data, pattern->text);
    }
    return pattern->any_end ? slice_starts_with(data, pattern->text)
                            : slice_equal(data, pattern->text);
}
