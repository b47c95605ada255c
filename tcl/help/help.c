/* HELP {word} */
#include "tcl/help/help.h"

#include "dict/keyword.h"
#include "dict/vocabulary.h"
#include "tcl/help/entries.h"
#include "tcl/verbs.h"

enum {
    LINE_WIDTH = 78,
    TITLE_WIDTH = 16,
    MENTION_LIMIT = 6
};

/* What a word stands for: an entry's name, and its kind unless any will do. */
typedef struct Meaning {
    Slice name;
    Slice kind;
} Meaning;

/* The first is what HELP alone shows. */
static const struct {
    const char *word;
    const char *kind;
    const char *ending;
} indexes[] = {
    {"VERBS", "verb",
     "HELP word explains a verb, a keyword or a processing code, with an example.\n"
     "New here? Try HELP START. The other topics are SENTENCE, KEYWORDS, CODES,\n"
     "DICTIONARY, EDITOR, PROC and PROMPT.\n"},
    {"KEYWORDS", "keyword", "HELP word explains a keyword, with an example.\n"},
    {"CODES", "code", "HELP code explains a processing code, with an example.\n"},
};

static void append_names(Buffer *out, Slice names, size_t *column) {
    Fields fields = fields_of(names, ' ');
    for (Slice name; fields_next(&fields, &name);) {
        if (*column + 2 + name.length > LINE_WIDTH) {
            buffer_append_byte(out, '\n');
            *column = 0;
        }
        size_t gap = *column < TITLE_WIDTH ? TITLE_WIDTH - *column : 2;
        buffer_append_repeated(out, ' ', gap);
        buffer_append(out, name);
        *column += gap + name.length;
    }
}

static void append_index(Buffer *out, size_t index) {
    Slice group = {0};
    size_t column = 0;
    for (HelpCursor cursor = {0}; help_next(&cursor);) {
        if (!slice_equal(cursor.entry.kind, slice_of(indexes[index].kind))) {
            continue;
        }
        if (!slice_equal(cursor.entry.group, group)) {
            buffer_append_repeated(out, '\n', column > 0);
            group = cursor.entry.group;
            buffer_append(out, group);
            column = group.length;
        }
        append_names(out, cursor.entry.names, &column);
    }
    buffer_printf(out, "\n\n%s", indexes[index].ending);
}

/* Forms, text and the example each make a paragraph. */
static void append_entry(Buffer *out, const HelpEntry *entry) {
    buffer_append_repeated(out, '\n', out->length > 0);
    buffer_printf(out, "%.*s (%.*s)\n", SLICE_ARGS(entry->names), SLICE_ARGS(entry->kind));
    char previous = '\0';
    Fields lines = fields_of(entry->body, '\n');
    for (Slice line; fields_next(&lines, &line);) {
        bool is_example = slice_starts_with(line, SLICE("> "));
        bool is_marked = is_example || slice_starts_with(line, SLICE(": "));
        char mark = (char)(is_marked ? line.data[0] : ' ');
        if (mark != previous) {
            buffer_append(out, is_example ? SLICE("\n  Example:\n") : SLICE("\n"));
        }
        previous = mark;
        buffer_append_repeated(out, ' ', is_example ? 4 : 2 * (size_t)(line.length > 0));
        buffer_append(out, slice_drop(line, is_marked ? 2 : 0));
        buffer_append_byte(out, '\n');
    }
}

static bool means(Meaning meaning, const HelpEntry *entry) {
    return (meaning.kind.length == 0 || slice_equal(meaning.kind, entry->kind)) &&
           help_entry_is_named(entry, meaning.name);
}

/* Gives an item with no id if the MD has none. */
static bool read_definition(Request *request, Slice word, Item *item, Error *error) {
    Section *master = NULL;
    bool found = false;
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              file_open_master(request->scope.transaction, &master, error) &&
              vocabulary_look_up(request->scope.transaction, master, word, request->scope.arena,
                                 item, &found, error);
    if (!found) {
        *item = (Item){SLICE(""), SLICE("")};
    }
    return request_end(request, ok, error);
}

static Meaning meaning_in_master(Slice body) {
    const Keyword *keyword = keyword_of(body);
    if (keyword) {
        return (Meaning){slice_field(slice_of(keyword->words), ' ', 1), SLICE("keyword")};
    }
    return (Meaning){vocabulary_verb(body), SLICE("verb")};
}

static void append_explanation(Buffer *out, Slice word, Item definition) {
    Meaning typed = {.name = word};
    Meaning defined = meaning_in_master(definition.body);
    for (HelpCursor cursor = {0}; help_next(&cursor);) {
        if (means(typed, &cursor.entry)) {
            append_entry(out, &cursor.entry);
        } else if (means(defined, &cursor.entry)) {
            buffer_append_repeated(out, '\n', out->length > 0);
            buffer_printf(out, "%.*s is a synonym of %.*s.\n", SLICE_ARGS(definition.id),
                          SLICE_ARGS(defined.name));
            append_entry(out, &cursor.entry);
        }
    }
}

/* A whole code, such as MR2,$ or D2/, is explained by its letters. */
static void append_code(Buffer *out, Slice word) {
    Slice rest = word;
    Meaning code = {slice_take_while(&rest, is_letter), SLICE("code")};
    if (slice_starts_with(word, SLICE("T")) && slice_has(word, ';')) {
        code.name = SLICE("Tfile");
    } else if (slice_starts_with(rest, SLICE("-"))) {
        return; /* more likely a mistyped verb */
    }
    for (HelpCursor cursor = {0}; help_next(&cursor);) {
        if (means(code, &cursor.entry)) {
            append_entry(out, &cursor.entry);
        }
    }
}

static void append_own_word(Buffer *out, Item definition) {
    bool is_file = is_d_pointer(definition.body) || is_q_pointer(definition.body);
    buffer_printf(out,
                  is_file ? "%.*s is a file. SORT DICT %.*s shows its attributes.\n"
                          : "%.*s is an item of the MD. CT MD %.*s shows it.\n",
                  SLICE_ARGS(definition.id), SLICE_ARGS(definition.id));
}

static bool mentions(Slice text, Slice word) {
    for (size_t i = 0; i < text.length; i++) {
        bool starts_word = i == 0 || !is_letter(text.data[i - 1]);
        if (starts_word && slice_starts_with_any_case(slice_drop(text, i), word)) {
            return true;
        }
    }
    return false;
}

static void suggest_mentions(Slice word, Error *error) {
    Buffer names = {0};
    size_t count = 0;
    for (HelpCursor cursor = {0}; count < MENTION_LIMIT && help_next(&cursor);) {
        if (mentions(cursor.entry.body, word)) {
            buffer_append(&names, count++ > 0 ? SLICE(", ") : SLICE(""));
            buffer_append(&names, slice_field(cursor.entry.names, ' ', 1));
        }
    }
    if (count > 0 && !names.failed) {
        error_hint(error, "it is mentioned in HELP %.*s", SLICE_ARGS(buffer_slice(&names)));
    }
    buffer_release(&names);
}

static bool fail_unknown(Slice word, Error *error) {
    Spelling spelling = spelling_of(word);
    for (HelpCursor cursor = {0}; help_next(&cursor);) {
        Fields names = fields_of(cursor.entry.names, ' ');
        for (Slice name; fields_next(&names, &name);) {
            spelling_consider(&spelling, name);
        }
    }
    error_set(error, 0, "there is no help on '%.*s'", SLICE_ARGS(word));
    error_hint(error, "HELP alone lists the verbs");
    spelling_suggest(&spelling, error);
    if (spelling.best_length == 0 || spelling.distance > 1) {
        suggest_mentions(word, error);
    }
    return error_at(error, word);
}

bool help_append(Request *request, Slice word, Buffer *out, Error *error) {
    for (size_t i = 0; i < COUNT_OF(indexes); i++) {
        if (word.length == 0 || slice_equal_any_case(word, slice_of(indexes[i].word))) {
            append_index(out, i);
            return true;
        }
    }
    Item definition;
    if (!read_definition(request, word, &definition, error)) {
        return false;
    }
    append_explanation(out, word, definition);
    if (out->length == 0 && definition.id.length > 0) {
        append_own_word(out, definition);
    }
    if (out->length == 0) {
        append_code(out, word);
    }
    return out->length > 0 || out->failed || fail_unknown(word, error);
}

static Slice unquoted(Slice text) {
    bool is_quoted =
        text.length >= 2 && is_quote(text.data[0]) && text.data[text.length - 1] == text.data[0];
    return is_quoted ? (Slice){text.data + 1, text.length - 2} : text;
}

bool verb_help(Request *request, Error *error) {
    Buffer text = {0};
    bool ok = help_append(request, unquoted(slice_trim(request->rest)), &text, error) &&
              request_flush(request, &text, error);
    buffer_release(&text);
    return ok;
}
