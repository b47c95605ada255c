/*
 * A query: a sentence, compiled.
 *
 *     sentence -> words -> terms -> clauses -> query
 *
 * sentence/terms.c finds the file, and turns each word into a keyword, a definition or a literal.
 * sentence/grammar.c reads the terms as clauses. query.c then settles what depends on the whole
 * sentence. A query lives in the sentence's arena, and does not change once it is made.
 */
#ifndef ACCESS_QUERY_H
#define ACCESS_QUERY_H

#include "access/request.h"
#include "access/selection/condition.h"

enum {
    COLUMN_LIMIT = 10000,
    TRANSLATED_LIMIT = 4,
    CRITERION_LIMIT = 10000
};

/* WITH {NO} {EACH} attribute {value-list} */
typedef struct Criterion {
    const Definition *definition;
    Condition condition;
    bool negated;
    bool every;
    bool and_next; /* it is joined to the next criterion by AND */
} Criterion;

/* WHEN criterion {(AND | OR) criterion}: tests that one value position must pass together. */
typedef struct Filter {
    const Criterion *criteria;
    size_t count;
    const struct Filter *next;
} Filter;

typedef struct SortKey {
    const Definition *definition;
    bool descending;
    bool exploding;
    size_t value_number; /* REPORT's subscript; 0 for all the values */
    Condition limiter;   /* it has no phrases if there is none */
} SortKey;

typedef enum ColumnRole {
    COLUMN_PLAIN,
    COLUMN_TOTAL,
    COLUMN_BREAK
} ColumnRole;

/* What a total makes of its values. */
typedef enum Aggregate {
    AGGREGATE_SUM,
    AGGREGATE_AVERAGE,
    AGGREGATE_LEAST,
    AGGREGATE_GREATEST,
    AGGREGATE_COUNT
} Aggregate;

typedef struct Column Column;
struct Column {
    const Definition *definition;
    ColumnRole role;
    Condition limiter;        /* it has no phrases if there is none */
    Slice text;               /* of a BREAK-ON; its data is NULL if there is none */
    const Column *controller; /* the column of its controlling attribute, which may be itself */
    bool lines_up;            /* with another column of its association */
    const Filter *filters;    /* the query's, if any of them hides values of this column */
    size_t value_number; /* REPORT's subscript, in place of any limiter; 0 for all the values */
    Aggregate aggregate;
    bool skips_nulls; /* NO.NULLS */
    bool is_share;    /* PCT */
};

typedef struct Join Join;

typedef struct Query {
    const Join *join; /* NULL unless the rows are compound entries: see thread/join.h */
    File file;
    Dictionary *dictionary;
    const Definition *id;

    Slice *ids; /* explicit ones */
    size_t id_count;
    Condition id_test;
    Criterion *criteria;
    size_t criterion_count;
    const Filter *filters;
    SortKey *keys;
    size_t key_count;
    Column *columns;
    size_t column_count;
    const Column **breaks; /* the highest level first */
    size_t break_count;
    const Column **totals;
    size_t total_count;

    /* The data of each is NULL if the sentence has none. */
    Slice heading;
    Slice footing;
    Slice grand_total;
    Slice into;                         /* a path */
    Slice encoding;                     /* of text that comes from outside the account */
    Slice foreign_wildcard;             /* a value such as "%Ltd", as it was typed */
    Slice keywords[KEYWORD_KIND_COUNT]; /* where each kind was typed, as a word or an option */

    size_t numbers[KEYWORD_KIND_COUNT]; /* of SAMPLE, SAMPLED, TO and FROM */
    char csv_separator;                 /* 0 unless CSV names one */
    bool csv_quotes_text;               /* CSV 2 */
    atomic_bool *starved; /* see phrase_compile; NULL in a query that no sentence made */

    size_t sublist_amc; /* the attribute that WITHIN follows; 0 without WITHIN */
    bool has_default_columns;
    size_t translated_amcs[TRANSLATED_LIMIT]; /* some attributes that keys or columns translate */
    size_t translated_count;
    bool explodes;
    bool counts_items; /* something needs the item counter */
} Query;

/* The clauses that a verb has a use for. Any other draws a warning. */
typedef enum QueryPart {
    PART_SORT_KEYS = 1 << 0,
    PART_COLUMNS = 1 << 1,
    PART_DEFAULT_COLUMNS = 1 << 2, /* the items 1, 2, 3... when no column is named */
    PART_TOTALS = 1 << 3,          /* TOTAL, BREAK-ON, GRAND-TOTAL and DET-SUPP */
    PART_PAGES = 1 << 4,           /* headings, and the modifiers that shape a listing */
    PART_PRINTING = 1 << 5,        /* LPTR and NOPAGE */
    PART_SUMS = 1 << 6,            /* every column is a total; with none, the items' sizes are */
    PART_INTO = 1 << 7,            /* INTO and CSV */
    PART_ENCODING = 1 << 8,        /* ENCODING */
    PART_FROM_TAPE = 1 << 9,       /* TAPE, whether it is typed or not */
    PART_LIST = 1 << 10,           /* SAVING, TO and COUNT-SUPP */
    PART_TAPE_LABEL = 1 << 11,     /* HEADER, and the modifiers that leave the label out */
    PART_LISTED_IDS = 1 << 12      /* ID-SUPP */
} QueryPart;

/* The request has a transaction. `parts` is a set of QueryPart flags. */
MUST_CHECK bool query_compile(const Request *request, unsigned parts, Query *query, Error *error);

static inline bool query_has(const Query *query, KeywordKind kind) {
    return query->keywords[kind].data != NULL;
}

#endif
