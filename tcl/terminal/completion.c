#include "tcl/terminal/completion.h"

#include "base/one_of.h"
#include "base/record.h"
#include "base/text.h"
#include "dict/keyword.h"
#include "dict/vocabulary.h"
#include "selectlist/saved.h"
#include "tcl/help/entries.h"

typedef bool Filter(Item item);

typedef struct Search {
    const Scope *scope;
    Section *master;
    Slice start;
    Buffer *words;
    const Section *section; /* of the current scan */
    Filter *wanted;
    bool is_path;
} Search;

/* Verbs, by what they take. */
#define LIST_VERBS                                                                                 \
    "COPY-LIST DELETE-LIST EDIT-LIST GET-LIST LIST-DIFF LIST-INTER LIST-UNION SAVE-LIST"
#define ITEM_VERBS "COPY CT DELETE ED EDIT RUN-PROC"
#define PATH_VERBS "ACCOUNT-RESTORE BACKUP EXPORT IMPORT T-ATT"

static bool is_anything(Item item) {
    (void)item;
    return true;
}

static bool is_command(Item item) {
    Slice code = slice_field(slice_field(item.body, ATTRIBUTE_MARK, 1), ' ', 1);
    Slice second = slice_field(item.body, ATTRIBUTE_MARK, 2);
    bool is_sentence =
        slice_equal(code, SLICE("S")) && second.length > 0 && !is_digit(*second.data);
    return is_sentence || slice_starts_with(code, SLICE("P"));
}

static bool is_synonym(Item item) {
    return keyword_of(item.body) || vocabulary_verb(item.body).length > 0;
}

static bool is_keyword_of_kind(Item item, KeywordKind kind) {
    const Keyword *keyword = keyword_of(item.body);
    return keyword && keyword->kind == kind;
}

static bool starts_file_name(Item item) {
    return is_d_pointer(item.body) || is_q_pointer(item.body) ||
           is_keyword_of_kind(item, KEYWORD_DICT) || is_keyword_of_kind(item, KEYWORD_ONLY) ||
           is_keyword_of_kind(item, KEYWORD_WITHIN);
}

static bool is_useful_keyword(Item item) {
    return keyword_of(item.body) && !is_keyword_of_kind(item, KEYWORD_THROWAWAY);
}

/* The numbered ones are only the default columns. */
static bool is_named_attribute(Item item) {
    size_t number = 0;
    return is_definition(item.body) && !is_command(item) &&
           !slice_to_count(item.id, SIZE_MAX, &number);
}

static bool can_be_typed(Slice word) {
    Buffer printable = {0};
    text_append_printable(&printable, word);
    bool can = slice_equal(buffer_slice(&printable), word) && !slice_has(word, ' ');
    buffer_release(&printable);
    return can;
}

static void offer(const Search *search, Slice word) {
    if (slice_starts_with_any_case(word, search->start) && can_be_typed(word)) {
        record_put_field(search->words, word);
    }
}

static bool consider(void *context, Item item, Error *error) {
    const Search *search = context;
    Section *target = NULL;
    /* Only the store can tell a file's D pointer from a D-type attribute. */
    if (search->wanted == is_named_attribute && is_d_pointer(item.body) &&
        !file_follow(search->scope->transaction, search->section, item.id, &target, error)) {
        return false;
    }
    if (!target && search->wanted(item)) {
        offer(search, item.id);
    }
    return buffer_check(search->words, error);
}

static bool offer_items(Search *search, const Section *section, Filter *wanted, Error *error) {
    search->section = section;
    search->wanted = wanted;
    return section_scan(search->scope->transaction, section, (IdRange){0}, consider, search, error);
}

static bool open_file(const Search *search, FileName name, File *file, Error *error) {
    return file_open(search->scope->transaction, name, search->scope->arena, file, error);
}

/* Gives an empty body if the MD has no such item. */
static bool define(const Search *search, Slice word, Item *item, Error *error) {
    bool found = false;
    bool ok = file_look_up(search->scope->transaction, search->master, word, search->scope->arena,
                           item, &found, error);
    if (!found) {
        *item = (Item){word, SLICE("")};
    }
    return ok;
}

static bool offer_help(Search *search, Error *error) {
    for (HelpCursor cursor = {0}; help_next(&cursor);) {
        Fields names = fields_of(cursor.entry.names, ' ');
        for (Slice name; fields_next(&names, &name);) {
            offer(search, name);
        }
    }
    offer(search, SLICE("KEYWORDS"));
    offer(search, SLICE("CODES"));
    return offer_items(search, search->master, is_synonym, error);
}

/* Finds the sentence's file, and what defines its attributes: NULL if one is still to be named. */
static bool find_dictionary(const Search *search, const Words *words, File *file,
                            const Section **dictionary, Error *error) {
    FileLevel level = LEVEL_UNSAID;
    bool is_using = false;
    *dictionary = NULL;
    for (size_t i = 1; i < words->count; i++) {
        Word word = words->words[i];
        Item item;
        if (word.kind != WORD_BARE) {
            continue;
        }
        if (!define(search, slice_field(word.text, ',', 1), &item, error)) {
            return false;
        }
        if (is_keyword_of_kind(item, KEYWORD_USING)) {
            is_using = true;
            *dictionary = NULL;
        } else if (!*dictionary && (is_d_pointer(item.body) || is_q_pointer(item.body))) {
            if (!open_file(search, (FileName){level, word.text}, file, error)) {
                return false;
            }
            *dictionary = is_using ? file->items : file->dictionary;
        }
        level = is_keyword_of_kind(item, KEYWORD_DICT) ? LEVEL_DICT : LEVEL_UNSAID;
    }
    return true;
}

static bool offer_for_query(Search *search, Slice verb, const Words *words, Error *error) {
    File file = {0};
    const Section *dictionary = NULL;
    if (!find_dictionary(search, words, &file, &dictionary, error)) {
        return false;
    }
    if (!dictionary) {
        return offer_items(search, search->master, starts_file_name, error);
    }
    if (is_one_of(verb, SLICE(ITEM_VERBS))) {
        /* A data section may have too many ids to read at a key. */
        return !file.is_dictionary || offer_items(search, file.items, is_anything, error);
    }
    if (!offer_items(search, dictionary, is_named_attribute, error)) {
        return false;
    }
    /* With nothing typed, the many keywords would bury the attributes. */
    return (search->start.length == 0 && search->words->length > 0) ||
           offer_items(search, search->master, is_useful_keyword, error);
}

static bool offer_after(Search *search, const Words *words, Error *error) {
    if (words->count == 0) {
        return offer_items(search, search->master, is_command, error);
    }
    Item item;
    if (!define(search, words->words[0].text, &item, error)) {
        return false;
    }
    Slice verb = vocabulary_verb(item.body);
    if (slice_equal(verb, SLICE("HELP"))) {
        return offer_help(search, error);
    }
    if (is_one_of(verb, SLICE(LIST_VERBS))) {
        File lists;
        return open_file(search, (FileName){LEVEL_UNSAID, SAVED_LISTS_FILE}, &lists, error) &&
               offer_items(search, lists.items, is_anything, error);
    }
    return offer_for_query(search, verb, words, error);
}

/* The words are those before an opening quote. */
static bool find_path(Search *search, const Words *words, Error *error) {
    Item first;
    Item last;
    if (words->count == 0) {
        return true;
    }
    bool ok = define(search, words->words[0].text, &first, error) &&
              define(search, words->words[words->count - 1].text, &last, error);
    search->is_path = ok && (is_one_of(vocabulary_verb(first.body), SLICE(PATH_VERBS)) ||
                             is_keyword_of_kind(last, KEYWORD_INTO));
    return ok;
}

bool completion_find(Request *request, Slice before, Slice start, Buffer *words, bool *is_path,
                     Error *error) {
    Search search = {.scope = &request->scope, .start = start, .words = words};
    Words typed;
    bool opens_quote = slice_ends_with(before, SLICE("\"")) && slice_count(before, '"') % 2 == 1;
    before.length -= opens_quote;
    if (!words_divide(before, request->scope.arena, &typed, error)) {
        return false; /* as within other quotes */
    }
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              file_open_master(request->scope.transaction, &search.master, error) &&
              (opens_quote ? find_path : offer_after)(&search, &typed, error);
    *is_path = search.is_path;
    return request_end(request, ok, error);
}
