#include "access/query.h"

#include "access/selection/filter.h"
#include "access/sentence/parser.h"
#include "access/thread/join.h"

/* The keywords that only some verbs have a use for, and the options that stand for them. */
static const struct {
    KeywordKind kind;
    unsigned parts;
    char option;
} optional_keywords[] = {
    {KEYWORD_BY, PART_SORT_KEYS, 0},
    {KEYWORD_BY_DSND, PART_SORT_KEYS, 0},
    {KEYWORD_BY_EXP, PART_SORT_KEYS, 0},
    {KEYWORD_BY_EXP_DSND, PART_SORT_KEYS, 0},
    {KEYWORD_TOTAL, PART_TOTALS | PART_SUMS, 0},
    {KEYWORD_BREAK_ON, PART_TOTALS, 0},
    {KEYWORD_BREAK_SUPP, PART_TOTALS, 0},
    {KEYWORD_AVERAGE, PART_TOTALS, 0},
    {KEYWORD_MIN, PART_TOTALS, 0},
    {KEYWORD_MAX, PART_TOTALS, 0},
    {KEYWORD_ENUM, PART_TOTALS, 0},
    {KEYWORD_PERCENT, PART_TOTALS, 0},
    {KEYWORD_SAVING, PART_LIST, 0},
    {KEYWORD_TO, PART_LIST, 0},
    {KEYWORD_COL_SUPP, PART_PAGES, 0},
    {KEYWORD_COUNT_SUPP, PART_PAGES | PART_LIST, 0},
    {KEYWORD_VERTICALLY, PART_TOTALS, 0},
    {KEYWORD_GRAND_TOTAL, PART_TOTALS, 0},
    {KEYWORD_DET_SUPP, PART_TOTALS, 'D'},
    {KEYWORD_HEADING, PART_PAGES | PART_TAPE_LABEL, 0},
    {KEYWORD_FOOTING, PART_PAGES, 0},
    {KEYWORD_DBL_SPC, PART_PAGES, 0},
    {KEYWORD_COL_HDR_SUPP, PART_PAGES | PART_TAPE_LABEL, 'C'},
    {KEYWORD_HDR_SUPP, PART_PAGES | PART_TAPE_LABEL, 'H'},
    {KEYWORD_ID_SUPP, PART_PAGES | PART_LISTED_IDS, 'I'},
    {KEYWORD_INTO, PART_INTO, 0},
    {KEYWORD_CSV, PART_INTO, 0},
    {KEYWORD_LPTR, PART_PRINTING, 'P'},
    {KEYWORD_NOPAGE, PART_PRINTING, 'N'},
    {KEYWORD_ENCODING, PART_ENCODING, 0},
};

static void warn_unused(const Request *request, Slice word) {
    request_warn(request, 0, "%.*s makes no use of '%.*s'", SLICE_ARGS(request->verb),
                 SLICE_ARGS(word));
}

static void keep_parts(const Request *request, unsigned parts, Query *query) {
    for (size_t i = 0; i < COUNT_OF(optional_keywords); i++) {
        Slice *place = &query->keywords[optional_keywords[i].kind];
        char option = optional_keywords[i].option;
        if (parts & optional_keywords[i].parts) {
            bool by_option = option && has_option(&request->words.options, option);
            *place = by_option ? request->words.options.source : *place;
        } else if (place->data) {
            warn_unused(request, *place);
            *place = (Slice){0};
        }
    }
    if (!(parts & PART_SORT_KEYS)) {
        query->key_count = 0;
    }
    for (size_t i = 0; i < query->column_count && !(parts & PART_COLUMNS); i++) {
        warn_unused(request, query->columns[i].definition->name);
    }
    query->column_count = parts & PART_COLUMNS ? query->column_count : 0;
}

/* A workfile, or explicit item-ids, take the place of any list. The list is not used up. */
static void drop_idle_from(const Request *request, Query *query) {
    Slice *place = &query->keywords[KEYWORD_FROM];
    if (place->data && (query->join || query->id_count > 0)) {
        request_warn(request, 0, "%.*s makes no use of %.*s with %s", SLICE_ARGS(request->verb),
                     SLICE_ARGS(*place), query->join ? "a workfile" : "explicit item-ids");
        *place = (Slice){0};
    }
}

static bool add_default_columns(const Request *request, Query *query, Error *error) {
    const Definition *definition = NULL;
    size_t count = 0;
    do {
        if (!dictionary_default(query->dictionary, ++count, &definition, error)) {
            return false;
        }
    } while (definition);

    query->has_default_columns = true;
    query->columns = ARENA_NEW(request->scope.arena, Column, count, error);
    for (size_t number = 1; query->columns && number < count; number++) {
        if (!dictionary_default(query->dictionary, number, &definition, error)) {
            return false;
        }
        if (!definition->skipped) {
            query->columns[query->column_count++] = (Column){.definition = definition};
        }
    }
    return query->columns != NULL;
}

/* If a controlling attribute has several columns, the one with a limiter is in control. */
static void link_column(const Query *query, Column *column) {
    const Definition *own = column->definition;
    for (size_t i = 0; i < query->column_count && own->structure != STRUCTURE_NONE; i++) {
        const Column *other = &query->columns[i];
        if (other->definition->structure == STRUCTURE_NONE ||
            other->definition->association != own->association ||
            member_of(other->definition) != member_of(own)) {
            continue;
        }
        column->lines_up = column->lines_up || other != column;
        if (other->definition->structure == STRUCTURE_CONTROLLING &&
            (!column->controller || column->controller->limiter.count == 0)) {
            column->controller = other;
        }
    }
}

static bool add_size_column(Query *query, Error *error) {
    return dictionary_define_plain(query->dictionary, query->file.name, AMC_ITEM_SIZE,
                                   &query->columns[query->column_count++].definition, error);
}

static bool settle_columns(const Request *request, unsigned parts, Query *query, Error *error) {
    if (query->column_count == 0 && (parts & PART_DEFAULT_COLUMNS) &&
        !query_has(query, KEYWORD_ONLY) && !add_default_columns(request, query, error)) {
        return false;
    }
    if (query->column_count == 0 && (parts & PART_SUMS) && !add_size_column(query, error)) {
        return false;
    }
    if (query->column_count > COLUMN_LIMIT) {
        return FAIL(error, "a sentence may have %d columns at most", COLUMN_LIMIT);
    }
    query->breaks = ARENA_NEW(request->scope.arena, const Column *, query->column_count, error);
    query->totals = ARENA_NEW(request->scope.arena, const Column *, query->column_count, error);
    if (!query->breaks || !query->totals) {
        return false;
    }
    for (Column *column = query->columns; column < query->columns + query->column_count; column++) {
        if (!(parts & PART_TOTALS)) {
            column->role = parts & PART_SUMS ? COLUMN_TOTAL : COLUMN_PLAIN;
            column->aggregate = AGGREGATE_SUM;
            column->is_share = false;
        }
        if (column->role == COLUMN_TOTAL) {
            query->totals[query->total_count++] = column;
        } else if (column->role == COLUMN_BREAK) {
            query->breaks[query->break_count++] = column;
        }
        link_column(query, column);
        column->filters =
            filters_concern(query->filters, column->definition) ? query->filters : NULL;
    }
    return query->break_count < BREAK_LEVEL_GRAND_TOTAL ||
           FAIL(error, "a sentence may have %d breaks at most", BREAK_LEVEL_GRAND_TOTAL - 1);
}

static int cost(const Criterion *criterion) {
    if (!criterion->definition->correlative) {
        return 0;
    }
    return criterion->definition->uses & USES_FILE ? 2 : 1;
}

/* Within each AND clause, cheap tests go first. */
static void order_criteria(Query *query) {
    Criterion *criteria = query->criteria;
    for (size_t i = 1; i < query->criterion_count; i++) {
        for (size_t j = i;
             j > 0 && criteria[j - 1].and_next && cost(&criteria[j]) < cost(&criteria[j - 1]);
             j--) {
            Criterion cheaper = criteria[j];
            criteria[j] = criteria[j - 1];
            criteria[j].and_next = cheaper.and_next;
            criteria[j - 1] = cheaper;
            criteria[j - 1].and_next = true;
        }
    }
}

static void note_translate(Query *query, const Definition *definition) {
    bool is_new = definition->uses & USES_FILE && definition->amc < AMC_ITEM_COUNTER;
    for (size_t i = 0; i < query->translated_count; i++) {
        is_new = is_new && query->translated_amcs[i] != definition->amc;
    }
    if (is_new && query->translated_count < TRANSLATED_LIMIT) {
        query->translated_amcs[query->translated_count++] = definition->amc;
    }
}

static void note_needs(Query *query) {
    unsigned uses = chain_uses(query->id->conversion);
    for (size_t i = 0; i < query->criterion_count; i++) {
        uses |= query->criteria[i].definition->uses;
    }
    for (const Filter *filter = query->filters; filter; filter = filter->next) {
        for (size_t i = 0; i < filter->count; i++) {
            uses |= filter->criteria[i].definition->uses;
        }
    }
    for (size_t i = 0; i < query->key_count; i++) {
        uses |= query->keys[i].definition->uses;
        note_translate(query, query->keys[i].definition);
        query->explodes = query->explodes || query->keys[i].exploding;
    }
    for (size_t i = 0; i < query->column_count; i++) {
        const Definition *definition = query->columns[i].definition;
        uses |= definition->uses | chain_uses(definition->conversion);
        note_translate(query, definition);
    }
    query->counts_items = uses & USES_ITEM_COUNTER;
}

/* V;;n in attribute 8 of the D pointer says that attribute n lists other items of the file. */
static bool find_sublist(Query *query, Error *error) {
    Fields codes = fields_of(file_property(&query->file, POINTER_CORRELATIVE), VALUE_MARK);
    for (Slice code; fields_next(&codes, &code);) {
        if (slice_equal_any_case(slice_field(code, ';', 1), SLICE("V")) &&
            slice_to_count(slice_field(code, ';', 3), AMC_LIMIT, &query->sublist_amc) &&
            query->sublist_amc > 0) {
            return true;
        }
    }
    error_set(error, 398, "WITHIN needs a V code in the D pointer of %.*s",
              SLICE_ARGS(query->file.name));
    error_hint(error, "put V;;n in its attribute 8, where attribute n of an item lists its parts");
    return error_at(error, query->keywords[KEYWORD_WITHIN]);
}

/* With no columns named, a workfile of several files shows the item-ids of its entries. */
static bool settle_workfile(const Request *request, unsigned parts, Query *query, Error *error) {
    Slice misfit =
        query->keywords[query_has(query, KEYWORD_WITHIN) ? KEYWORD_WITHIN : KEYWORD_TAPE];
    misfit = parts & PART_FROM_TAPE ? request->verb : misfit;
    if (misfit.data) {
        return FAIL_AT(error, misfit, "%.*s cannot be used on a workfile", SLICE_ARGS(misfit));
    }
    const Members *members = &query->join->thread->members;
    if (query->column_count > 0 || !(parts & PART_DEFAULT_COLUMNS)) {
        return true;
    }
    query->columns = ARENA_NEW(request->scope.arena, Column, members->count, error);
    for (size_t i = 1; query->columns && i < members->count; i++) {
        query->columns[query->column_count++].definition = members->members[i].id;
    }
    return query->columns != NULL;
}

/* A sentence that proves to have no columns is parsed again, with the phrase @ at its end. */
static bool add_default_phrase(const Request *request, unsigned parts, Terms *terms, Query *query,
                               Error *error) {
    if (query->column_count > 0 || !(parts & PART_DEFAULT_COLUMNS) ||
        query_has(query, KEYWORD_ONLY)) {
        return true;
    }
    Item phrase;
    bool found = false;
    bool ok = dictionary_default_phrase(query->dictionary, &phrase, &found, error);
    if (!ok || !found) {
        return ok;
    }
    *query = (Query){.join = query->join,
                     .file = query->file,
                     .dictionary = query->dictionary,
                     .id = query->id,
                     .has_default_columns = true};
    return terms_add_phrase(request, query, phrase, terms, error) &&
           parse_sentence(request, *terms, query, error);
}

bool query_compile(const Request *request, unsigned parts, Query *query, Error *error) {
    Terms terms;
    *query = (Query){0};
    if (!terms_read(request, query, &terms, error) ||
        !parse_sentence(request, terms, query, error) ||
        (query->join && !settle_workfile(request, parts, query, error)) ||
        !add_default_phrase(request, parts, &terms, query, error)) {
        return false;
    }
    if (parts & PART_FROM_TAPE) {
        query->keywords[KEYWORD_TAPE] = request->verb;
    }
    keep_parts(request, query_has(query, KEYWORD_TAPE) ? parts | PART_ENCODING : parts, query);
    drop_idle_from(request, query);
    if (!settle_columns(request, parts, query, error)) {
        return false;
    }
    if (query->criterion_count > CRITERION_LIMIT) {
        return FAIL(error, "a sentence may have %d criteria at most", CRITERION_LIMIT);
    }
    order_criteria(query);
    note_needs(query);
    return !query_has(query, KEYWORD_WITHIN) || find_sublist(query, error);
}
