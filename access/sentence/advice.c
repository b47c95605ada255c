#include "access/sentence/advice.h"

static const struct {
    const char *word;
    const char *hint;
} foreign_words[] = {
    {"*", "with no attribute named, LIST shows the file's default columns"},
    {"ASC", "BY sorts upwards, and BY-DSND downwards"},
    {"CONTAINS", "brackets stand for any text, as in WITH NAME = \"[Ltd]\""},
    {"DESC", "BY sorts upwards, and BY-DSND downwards"},
    {"GROUP", "groups are made by SORT file BY attribute BREAK-ON attribute TOTAL amount"},
    {"LIMIT", "for the top n, SSELECT with BY or BY-DSND, and then LIST with SAMPLE n"},
    {"ORDER", "BY attribute sorts, with no word before it"},
    {"WHERE", "a test starts with WITH, as in WITH CITY = \"Leeds\""},
};

static const char *const curly_quotes[] = {"‘", "’", "“", "”", "„"};

static bool has_curly_quote(Slice word) {
    for (size_t i = 0; i < COUNT_OF(curly_quotes); i++) {
        if (slice_contains(word, slice_of(curly_quotes[i]))) {
            return true;
        }
    }
    return false;
}

static bool has_inner_relation(Slice word) {
    Slice inner = slice_drop(slice_take(word, word.length - 1), 1);
    return slice_has(inner, '=') || slice_has(inner, '<') || slice_has(inner, '>');
}

static const char *hint_for(Slice word) {
    for (size_t i = 0; i < COUNT_OF(foreign_words); i++) {
        if (slice_equal_any_case(word, slice_of(foreign_words[i].word))) {
            return foreign_words[i].hint;
        }
    }
    if (has_curly_quote(word)) {
        return "these quotes are curly; type plain ones, \" or '";
    }
    if (has_inner_relation(word)) {
        return "a test has blanks between its parts and the value in quotes, as in QTY > \"5\"";
    }
    return slice_ends_with(word, SLICE(",")) ? "blanks divide the words, with no commas" : NULL;
}

void advise_on_word(Slice word, Error *error) {
    const char *hint = hint_for(word);
    if (hint) {
        error_hint(error, "%s", hint);
    }
}

bool has_foreign_wildcard(Slice value) {
    Slice wildcards = SLICE("%*");
    return value.length > 1 && (slice_has(wildcards, value.data[0]) ||
                                slice_has(wildcards, value.data[value.length - 1]));
}

/* SAMPLE says what it does, but FIRST reads like the top of the sorted report. */
static bool seems_to_ask_for_top(const Query *query) {
    return query->key_count > 0 &&
           slice_equal_any_case(query->keywords[KEYWORD_SAMPLE], SLICE("FIRST"));
}

void advise_on_outcome(const Request *request, const Query *query, uint64_t row_count) {
    if (row_count == 0 && query->foreign_wildcard.length > 0) {
        request_warn(request, 0,
                     "in %.*s, %% and * stand for themselves; "
                     "any text is [ or ] after =, and ... after LIKE",
                     SLICE_ARGS(query->foreign_wildcard));
    }
    if (row_count > 0 && seems_to_ask_for_top(query)) {
        request_warn(request, 0,
                     "FIRST took its items before they were sorted; "
                     "for the top ones, SSELECT and then LIST with FIRST");
    }
}
