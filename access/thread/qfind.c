#include "access/thread/qfind.h"

#include "access/pipeline.h"
#include "access/thread/paths.h"

#include <fnmatch.h>

enum {
    AT_LEAST = RELATION_GREATER | RELATION_EQUAL,
    AT_MOST = RELATION_LESS | RELATION_EQUAL
};

static const struct {
    const char *sign;
    const char *word;
    unsigned relation;
} relations[] = {
    {"=", "EQ", RELATION_EQUAL},   {"<>", "NE", RELATION_NOT}, {"#", "NE", RELATION_NOT},
    {">", "GT", RELATION_GREATER}, {">=", "GE", AT_LEAST},     {"<", "LT", RELATION_LESS},
    {"<=", "LE", AT_MOST},
};

typedef struct Search {
    const Scope *scope;
    Criterion criterion;
    Phrase phrases[2];
    Slice glob; /* it ends in a NUL; its data is NULL without MATCHES */
    SelectList *ids;
} Search;

/* value: an expression that names no attribute */
static bool parse_value(const Scope *scope, Statement *statement, Slice *value, Error *error) {
    if (!statement_expect(statement, ",", error)) {
        return false;
    }
    Slice text = statement_take_until(statement, ",;");
    Dictionary *dictionary = dictionary_open(scope, NULL, error);
    const Chain *chain = NULL;
    if (!dictionary || (text.length == 0 && !statement_expected(statement, "a value", error))) {
        return false;
    }
    if (!chain_compile_expression(dictionary_host(dictionary), text, EXPRESSION_VALUE, &chain, NULL,
                                  error) ||
        ((chain_uses(chain) & USES_ITEM) && !FAIL(error, "the value must be a constant"))) {
        error_hint(error, "a value that is text goes in quotes");
        return error_at(error, text);
    }
    Evaluator evaluator;
    evaluator_init(&evaluator, dictionary, scope->transaction, 1);
    bool ok = chain_output(chain, &evaluator.evaluation, SLICE(""), value, error) &&
              arena_keep(scope->arena, value, error);
    evaluator_finish(&evaluator);
    return ok;
}

/* Here [ ] and ^ are characters like any other. */
static void add_phrase(Search *search, unsigned relation, Pattern pattern) {
    Condition *condition = &search->criterion.condition;
    Phrase *phrase = &search->phrases[condition->count++];
    *phrase = phrase_of_pattern(relation, pattern, condition->justification);
    search->phrases[0].and_next = condition->count > 1;
}

static bool parse_bound(Search *search, Statement *statement, unsigned relation, Error *error) {
    Slice value;
    if (!parse_value(search->scope, statement, &value, error)) {
        return false;
    }
    add_phrase(search, relation, (Pattern){.text = value});
    return true;
}

/* The start of the glob that is plain text is a test too, which an index can serve. */
static bool parse_glob(Search *search, Statement *statement, Error *error) {
    if (!parse_value(search->scope, statement, &search->glob, error)) {
        return false;
    }
    Slice start = slice_take(search->glob, strcspn(search->glob.data, "*?[\\"));
    add_phrase(search, RELATION_EQUAL, (Pattern){.text = start, .any_end = true});
    return true;
}

static bool parse_test(Search *search, Statement *statement, Error *error) {
    Slice name;
    if (!statement_expect(statement, ",", error) ||
        !statement_name(statement, "a relation", &name, error)) {
        return false;
    }
    if (slice_equal_any_case(name, SLICE("MATCHES"))) {
        return parse_glob(search, statement, error);
    }
    if (slice_equal_any_case(name, SLICE("IN"))) {
        return parse_bound(search, statement, AT_LEAST, error) &&
               parse_bound(search, statement, AT_MOST, error);
    }
    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        if (slice_equal(name, slice_of(relations[i].sign)) ||
            slice_equal_any_case(name, slice_of(relations[i].word))) {
            return parse_bound(search, statement, relations[i].relation, error);
        }
    }
    error_set(error, 0, "'%.*s' is not a relation", SLICE_ARGS(name));
    error_hint(error, "the relations are = <> < <= > >= IN and MATCHES");
    return error_at(error, name);
}

static bool matches_glob(const Search *search, Row *row, bool *matches, Error *error) {
    Slice attribute;
    if (!row_attribute(row, search->criterion.definition, &attribute, error)) {
        return false;
    }
    *matches = false;
    Subvalues walk = subvalues_of(attribute);
    for (Slice value; !*matches && subvalues_next(&walk, &value);) {
        if (!arena_keep(&row_evaluation(row)->scratch, &value, error)) {
            return false;
        }
        *matches = fnmatch(search->glob.data, value.data, 0) == 0;
    }
    return true;
}

static bool encode_id(const void *context, Row *row, Buffer *record, Error *error) {
    const Search *search = context;
    bool matches = true;
    if (search->glob.data && !matches_glob(search, row, &matches, error)) {
        return false;
    }
    if (matches) {
        list_encode(record, (ListEntry){row_item(row).id, 0});
    }
    return true;
}

static bool accept_ids(void *context, Slice text, Error *error) {
    return list_add_text(((Search *)context)->ids, text, error);
}

/* The query is compiled in a dictionary of its own, as a SELECT of the file would be. */
static bool open_query(Thread *thread, Slice name, Query *query, const Definition **definition,
                       Error *error) {
    Members *members = &thread->members;
    Side side;
    *query = (Query){.file = members->members[0].file};
    if (!side_make(members, 0, name, &side, error)) {
        if (error->number == ERROR_NO_SUCH_ITEM && !error->hint[0]) {
            error_hint(error, "QFIND tests the first file of the thread");
        }
        return false;
    }
    query->dictionary = dictionary_open(members->scope, query->file.dictionary, error);
    if (!query->dictionary ||
        !dictionary_define_id(query->dictionary, &query->file, &query->id, error)) {
        return false;
    }
    *definition = query->id;
    if (side.plain && !dictionary_find(query->dictionary, side.plain->name, definition, error)) {
        return false;
    }
    return *definition || FAIL_AT(error, name, "there is no such attribute");
}

bool qfind_select(Request *request, Thread *thread, Statement *statement, SelectList *ids,
                  Error *error) {
    Search search = {.scope = &request->scope, .ids = ids};
    Execution execution = {.request = request};
    Slice name;
    if (!statement_name(statement, "an attribute name", &name, error) ||
        !open_query(thread, name, &execution.query, &search.criterion.definition, error)) {
        return false;
    }
    search.criterion.condition =
        (Condition){search.phrases, 0, search.criterion.definition->justification, true};
    execution.query.criteria = &search.criterion;
    execution.query.criterion_count = 1;
    request->active = NULL;
    Sink sink = {.context = &search, .encode = encode_id, .accept = accept_ids, .joins = true};
    bool ok = parse_test(&search, statement, error) && pipeline_run(&execution, &sink, error);
    list_release(&execution.missing);
    return ok;
}
