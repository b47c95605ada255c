#include "access/sentence/terms.h"

#include "access/sentence/advice.h"
#include "access/sentence/operands.h"
#include "access/sentence/phrases.h"
#include "access/thread/join.h"
#include "base/decimal.h"
#include "dict/vocabulary.h"

/* What the MD says of a word. */
typedef struct Sense {
    const Keyword *keyword;
    bool as_typed;  /* the keyword was found without a change of case */
    bool respelled; /* it was found only by a later dialect's spelling */
    bool taken;     /* the word is part of a file's name, or of a USING clause */
} Sense;

typedef struct Reading {
    const Request *request;
    const Words *words;
    Section *master;
    Sense *senses; /* one for each word */
    Query *query;
    Terms *terms;
    const StoredPhrase *phrase; /* whose words these are; NULL for the sentence's own */
} Reading;

static bool find_keyword(const Reading *reading, Slice name, Sense *sense, Error *error) {
    const Scope *scope = &reading->request->scope;
    Item item;
    bool found = false;
    if (!vocabulary_look_up(scope->transaction, reading->master, name, scope->arena, &item, &found,
                            error)) {
        return false;
    }
    *sense = (Sense){found ? keyword_of(item.body) : NULL, slice_equal(item.id, name),
                     !slice_equal_any_case(item.id, name), false};
    return true;
}

static bool is_keyword(const Reading *reading, size_t index, KeywordKind kind) {
    const Sense *sense = &reading->senses[index];
    return !sense->taken && sense->keyword && sense->keyword->kind == kind;
}

/* Opens the file whose name, with any DICT or DATA, starts at a word, and takes those words. */
static bool take_file(const Reading *reading, size_t start, File *file, Error *error) {
    size_t end = start;
    if (!request_open_file(reading->request, reading->words, &end, file, error)) {
        return false;
    }
    for (size_t i = start; i < end; i++) {
        reading->senses[i].taken = true;
    }
    return true;
}

static bool find_using(const Reading *reading, const Section **section, Error *error) {
    for (size_t i = 0; i < reading->words->count; i++) {
        File file;
        Slice place = reading->words->words[i].source;
        if (!is_keyword(reading, i, KEYWORD_USING)) {
            continue;
        }
        if (*section) {
            return FAIL_AT(error, place, "a sentence may have only one USING");
        }
        if (!take_file(reading, i + 1, &file, error)) {
            return error_at(error, place);
        }
        reading->senses[i].taken = true;
        *section = file.items;
    }
    return true;
}

/* The first word that names a file or, failing that, the first that might have been meant to. */
static bool find_file_word(const Reading *reading, size_t *found, Error *error) {
    const Scope *scope = &reading->request->scope;
    *found = reading->words->count;
    for (size_t i = 0; i < reading->words->count; i++) {
        Word word = reading->words->words[i];
        bool named = false;
        if (word.kind != WORD_BARE || reading->senses[i].taken || reading->senses[i].keyword) {
            continue;
        }
        if (!file_is_named(scope->transaction, word.text, scope->arena, &named, error)) {
            return false;
        }
        *found = named ? i : size_min(*found, i);
        if (named) {
            break;
        }
    }
    return *found < reading->words->count || FAIL_NUMBERED(error, 10, "FILE NAME MISSING");
}

/* Other keywords may stand between DICT and the name, as in "LIST DICT OF THE ORDERS FILE". */
static bool open_main_file(const Reading *reading, Error *error) {
    const Scope *scope = &reading->request->scope;
    size_t index = 0;
    if (!find_file_word(reading, &index, error)) {
        return false;
    }
    FileName name = {LEVEL_UNSAID, reading->words->words[index].text};
    reading->senses[index].taken = true;
    for (size_t i = index; i > 0 && reading->senses[i - 1].keyword && !name.level; i--) {
        if (is_keyword(reading, i - 1, KEYWORD_DICT) || is_keyword(reading, i - 1, KEYWORD_DATA)) {
            name.level = is_keyword(reading, i - 1, KEYWORD_DICT) ? LEVEL_DICT : LEVEL_DATA;
            reading->senses[i - 1].taken = true;
        }
    }
    return file_open(scope->transaction, name, scope->arena, &reading->query->file, error) ||
           error_at(error, name.name);
}

/* #n stands for a workfile if it is the first word that is no keyword. Else gives NULL. */
static const Word *take_workfile_word(const Reading *reading) {
    for (size_t i = 0; i < reading->words->count; i++) {
        const Word *word = &reading->words->words[i];
        if (word->kind == WORD_BARE && !reading->senses[i].taken && !reading->senses[i].keyword) {
            reading->senses[i].taken =
                word->text.length > 1 && word->text.data[0] == '#' && is_digit(word->text.data[1]);
            return reading->senses[i].taken ? word : NULL;
        }
    }
    return NULL;
}

static bool open_workfile(const Reading *reading, Slice word, Error *error) {
    size_t number = 0;
    return (workfile_read_word(word, &number, error) &&
            join_open_workfile(reading->request, number, reading->query, error)) ||
           error_at(error, word);
}

static bool open_files(const Reading *reading, Error *error) {
    Query *query = reading->query;
    const Section *using = NULL;
    if (!find_using(reading, &using, error)) {
        return false;
    }
    const Word *workfile = take_workfile_word(reading);
    if (workfile) {
        return using ? FAIL_AT(error, workfile->text, "USING cannot be used on a workfile")
                     : open_workfile(reading, workfile->text, error);
    }
    if (!open_main_file(reading, error)) {
        return false;
    }
    query->dictionary =
        dictionary_open(&reading->request->scope, using ? using : query->file.dictionary, error);
    return query->dictionary &&
           dictionary_define_id(query->dictionary, &query->file, &query->id, error);
}

static void add_term(const Reading *reading, Term term) {
    bool is_throwaway = term.keyword && (term.keyword->kind == KEYWORD_THROWAWAY ||
                                         term.keyword->kind == KEYWORD_DATA);
    if (!is_throwaway) {
        reading->terms->terms[reading->terms->count++] = term;
    }
}

static bool add_attribute(const Reading *reading, Slice name, Slice source, bool *added,
                          Error *error) {
    const Definition *definition = NULL;
    if (!dictionary_find(reading->query->dictionary, name, &definition, error)) {
        return error_at(error, source);
    }
    if (!definition && slice_equal_any_case(name, SLICE("@ID"))) {
        definition = reading->query->id;
    }
    *added = definition != NULL;
    if (definition) {
        add_term(reading, (Term){TERM_ATTRIBUTE, .source = source, .definition = definition});
    }
    return true;
}

static bool read_phrase(const Reading *outer, Item item, Error *error);

static bool add_phrase(const Reading *reading, Word word, bool *added, Error *error) {
    Item item;
    if (!dictionary_find_phrase(reading->query->dictionary, word.text, &item, added, error)) {
        return false;
    }
    if (*added && !read_phrase(reading, item, error)) {
        error->place = word.source;
        return false;
    }
    return true;
}

static bool add_word(const Reading *reading, size_t index, bool *added, Error *error) {
    Word word = reading->words->words[index];
    const Sense *sense = &reading->senses[index];
    Slice spelling = {0};
    if (sense->keyword &&
        !dictionary_spell(reading->query->dictionary, word.text, &spelling, error)) {
        return false;
    }
    bool yields = spelling.length > 0 && (!sense->keyword->reserved || sense->respelled ||
                                          (!sense->as_typed && slice_equal(spelling, word.text)));
    if (!sense->keyword || yields) {
        return add_attribute(reading, word.text, word.source, added, error) &&
               (*added || add_phrase(reading, word, added, error));
    }
    add_term(reading, (Term){TERM_KEYWORD, .source = word.source, .keyword = sense->keyword});
    *added = true;
    return true;
}

static bool is_free_bare_word(const Reading *reading, size_t index) {
    return index < reading->words->count && reading->words->words[index].kind == WORD_BARE &&
           !reading->senses[index].taken;
}

/* Tries the word with those that follow, as a name with blanks, and moves the index to its last. */
static bool add_long_name(const Reading *reading, size_t *index, bool *added, Error *error) {
    const Word *words = reading->words->words;
    Buffer name = {0};
    buffer_append(&name, words[*index].text);
    bool ok = true;
    for (size_t last = *index + 1;
         ok && !*added && is_free_bare_word(reading, last) && name.length < ITEM_ID_LIMIT; last++) {
        buffer_append_byte(&name, ' ');
        buffer_append(&name, words[last].text);
        ok = buffer_check(&name, error) &&
             add_attribute(reading, buffer_slice(&name),
                           slice_span(words[*index].source, words[last].source), added, error);
        *index = *added ? last : *index;
    }
    buffer_release(&name);
    return ok;
}

/* Reads STATUS="OPEN" as if it had a blank before the operator. */
static bool add_name_and_operator(const Reading *reading, Word word, bool *added, Error *error) {
    Slice name = word.text;
    while (name.length > 0 && slice_has(SLICE("<=>#"), name.data[name.length - 1])) {
        name.length--;
    }
    Slice relation = slice_drop(word.text, name.length);
    Sense sense;
    if (!find_keyword(reading, relation, &sense, error) ||
        (sense.keyword && !add_attribute(reading, name, name, added, error))) {
        return false;
    }
    if (*added) {
        add_term(reading, (Term){TERM_KEYWORD, .source = relation, .keyword = sense.keyword});
    }
    return true;
}

static const Keyword *last_keyword(const Terms *terms) {
    return terms->count > 0 ? terms->terms[terms->count - 1].keyword : NULL;
}

static bool follows_relation(const Terms *terms) {
    const Keyword *last = last_keyword(terms);
    return last && last->kind == KEYWORD_RELATION && last->relation != RELATION_NOT;
}

static bool follows_into(const Terms *terms) {
    const Keyword *last = last_keyword(terms);
    return last && last->kind == KEYWORD_INTO;
}

/* The name that is nearest to the most words from `first` on: CUSTOMER.NAME for CUSTOMER NAME. */
static bool find_likeliest(const Reading *reading, size_t first, size_t last, Spelling *best,
                           Error *error) {
    const Word *words = reading->words->words;
    *best = spelling_of(words[first].text);
    for (size_t end = first; end <= last; end++) {
        Spelling spelling = spelling_of(slice_span(words[first].text, words[end].text));
        if (spelling.typed.length > SPELLING_LIMIT) {
            break;
        }
        if (!dictionary_suggest(reading->query->dictionary, &spelling, error)) {
            return false;
        }
        *best = spelling.best_length > 0 && spelling.distance <= best->distance ? spelling : *best;
    }
    return true;
}

/* As on PICK, the message names every word that was tried as part of the name. */
static bool refuse_word(const Reading *reading, size_t index, Error *error) {
    const Word *words = reading->words->words;
    size_t last = index;
    while (is_free_bare_word(reading, last + 1) && !reading->senses[last + 1].keyword) {
        last++;
    }
    Slice word = words[index].text;
    Slice phrase = slice_span(word, words[last].text);
    Spelling spelling;
    if (!find_likeliest(reading, index, last, &spelling, error)) {
        return false;
    }
    error_set(error, 24, "THE WORD \"%.*s\" CANNOT BE IDENTIFIED", SLICE_ARGS(phrase));
    Numeral numeral;
    if (follows_relation(reading->terms) || numeral_read(word, &numeral)) {
        error_hint(error, "a value or an item-id goes in quotes: \"%.*s\"", SLICE_ARGS(word));
    } else if (follows_into(reading->terms)) {
        error_hint(error, "a path goes in quotes: \"%.*s\"", SLICE_ARGS(word));
    } else {
        error_hint(error, "SORT DICT %.*s shows the file's attributes",
                   SLICE_ARGS(slice_field(reading->query->file.name, ',', 1)));
        spelling_suggest(&spelling, error);
    }
    advise_on_word(word, error);
    return error_at(error, word);
}

/* A later keyword yields to a name that only starts with it, such as FIRST NAME. */
static bool may_start_long_name(const Reading *reading, size_t index) {
    const Keyword *keyword = reading->senses[index].keyword;
    return keyword && !keyword->reserved && keyword->kind != KEYWORD_THROWAWAY;
}

static bool read_term(const Reading *reading, size_t *index, Error *error) {
    Word word = reading->words->words[*index];
    bool added = false;
    if (!operand_take(reading->query->dictionary, reading->terms, word,
                      reading->senses[*index].keyword, &added, error) ||
        (!added && may_start_long_name(reading, *index) &&
         !add_long_name(reading, index, &added, error))) {
        return false;
    }
    if (added) {
        return true;
    }
    if (word.kind != WORD_BARE) {
        add_term(reading, (Term){word.kind == WORD_VALUE ? TERM_VALUE : TERM_ITEM_ID,
                                 .text = word.text, .source = word.source});
        return true;
    }
    return add_word(reading, *index, &added, error) &&
           (added || add_long_name(reading, index, &added, error)) &&
           (added || add_name_and_operator(reading, word, &added, error)) &&
           (added || refuse_word(reading, *index, error));
}

/* Adds room for the terms of the words, of which each makes two at most. */
static bool reserve_terms(const Reading *reading, Error *error) {
    Terms *terms = reading->terms;
    terms->reserved += reading->words->count * 2 + 1;
    if (terms->reserved <= terms->capacity) {
        return true;
    }
    terms->capacity = size_max(terms->reserved, terms->capacity * 2);
    Term *larger = ARENA_NEW(reading->request->scope.arena, Term, terms->capacity, error);
    if (larger && terms->count > 0) {
        memcpy(larger, terms->terms, terms->count * sizeof *larger);
    }
    terms->terms = larger;
    return larger != NULL;
}

static bool begin_reading(Reading *reading, Error *error) {
    const Scope *scope = &reading->request->scope;
    const Words *words = reading->words;
    reading->senses = ARENA_NEW(scope->arena, Sense, words->count + 1, error);
    if (!reading->senses || !reserve_terms(reading, error) ||
        !file_open_master(scope->transaction, &reading->master, error)) {
        return false;
    }
    for (size_t i = 0; i < words->count; i++) {
        if (words->words[i].kind == WORD_BARE &&
            !find_keyword(reading, words->words[i].text, &reading->senses[i], error)) {
            return false;
        }
    }
    return true;
}

static bool read_terms(const Reading *reading, Error *error) {
    for (size_t i = 0; i < reading->words->count; i++) {
        if (!reading->senses[i].taken && !read_term(reading, &i, error)) {
            return false;
        }
    }
    return true;
}

/* An error names the innermost phrase, which is the one to mend. */
static bool read_phrase(const Reading *outer, Item item, Error *error) {
    StoredPhrase phrase;
    Reading inner = *outer;
    inner.words = &phrase.words;
    inner.phrase = &phrase;
    Terms *terms = outer->terms;
    if (phrase_open(item, outer->phrase, outer->request->scope.arena, &terms->inserted, &phrase,
                    error) &&
        begin_reading(&inner, error) && read_terms(&inner, error)) {
        return true;
    }
    if (!terms->phrase_is_named) {
        error_prefix(error, "phrase '%.*s'", SLICE_ARGS(item.id));
        terms->phrase_is_named = true;
    }
    return false;
}

bool terms_read(const Request *request, Query *query, Terms *terms, Error *error) {
    Reading reading = {
        .request = request, .words = &request->words, .query = query, .terms = terms};
    *terms = (Terms){0};
    return begin_reading(&reading, error) && open_files(&reading, error) &&
           read_terms(&reading, error);
}

bool terms_add_phrase(const Request *request, Query *query, Item phrase, Terms *terms,
                      Error *error) {
    const Reading reading = {.request = request, .query = query, .terms = terms};
    terms->parsed = terms->count;
    return read_phrase(&reading, phrase, error);
}
