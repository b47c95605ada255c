/*
 * Processing codes: the conversions of attribute 7 and the correlatives of attribute 8.
 *
 * The codes of one attribute, divided by value marks, are compiled once into a Chain, which is then
 * applied to every item. A chain is immutable and may be shared by threads; all that changes lives
 * in an Evaluation, of which each thread has its own.
 *
 * An I-type expression compiles into a Chain too.
 *
 * Codes know nothing of storage or dictionaries. At compile time they reach a translate file or a
 * named attribute through a CodeHost, and at run time they read items through the Evaluation.
 */
#ifndef CONV_CONV_H
#define CONV_CONV_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/calendar.h"
#include "base/collate.h"
#include "base/integers.h"
#include "base/watch.h"

typedef struct Chain Chain;

/* What the account and the clock contribute to codes. */
typedef struct CodeSettings {
    Moment now;
    int year_pivot; /* two-digit years from this one on are 19xx, earlier ones 20xx */
    bool day_first; /* numeric dates are read and written with the day before the month */
} CodeSettings;

/* A U code. It appends its result for one subvalue, and may be called from several threads. */
typedef struct UserCode {
    Slice name; /* what follows the U */
    void *context;
    bool (*convert)(void *context, bool input, Slice value, Buffer *out, Error *error);
} UserCode;

/* What N(name) needs of a dictionary item. It lives as long as the host's arena. */
typedef struct NamedAttribute {
    Slice name; /* as the dictionary spells it */
    size_t amc;
    const Chain *correlative; /* NULL if there is none */
    bool right_justified;
    bool associated; /* its values line up with those of other attributes */
} NamedAttribute;

typedef struct CodeHost {
    Arena *arena; /* owns the chains */
    CodeSettings settings;
    const UserCode *user_codes;
    size_t user_code_count;
    void *context;
    /* Gives the handle that Evaluation.read_item takes. `name` may be "dict,data". */
    bool (*open_file)(void *context, Slice name, bool dictionary, size_t *file, Error *error);
    /* Compiles the named item. Fails for an unknown name, and for a cycle of names. */
    bool (*find_attribute)(void *context, Slice name, NamedAttribute *attribute, Error *error);
    /* Tells the name A-B from a subtraction. If it is NULL, a name ends at a hyphen. */
    bool (*has_attribute)(void *context, Slice name, bool *found, Error *error);
    /* The number of a stored attribute, by its name in another file's dictionary. May be NULL. */
    bool (*find_foreign_amc)(void *context, Slice file, Slice name, size_t *amc, Error *error);
} CodeHost;

/* What a chain depends on besides the value that it is given, through named attributes too. */
typedef enum ChainUse {
    USES_ITEM = 1 << 0,         /* other attributes, or totals on a break line */
    USES_ITEM_COUNTER = 1 << 1, /* NI or attribute 9998, so items must be taken in turn */
    USES_CLOCK = 1 << 2,
    USES_FILE = 1 << 3,
    USES_PROGRAM = 1 << 4, /* a U code */
    USES_MEMBER = 1 << 8   /* and the next nine bits: see compound.h */
} ChainUse;

enum {
    BREAK_LEVEL_DETAIL = 0,
    BREAK_LEVEL_GRAND_TOTAL = 255
};

/* On a break line, attribute numbers and names stand for the totals of a report's columns. */
typedef struct BreakTotals {
    void *context;
    /* Finds the column called `name`, or, if `name` is empty, the column with this number. */
    bool (*find)(void *context, Slice name, size_t amc, Slice *total);
} BreakTotals;

/* One thread's state. Zero it, fill in the public part, and release it at the end. */
typedef struct Evaluation {
    Item item;                 /* the current one */
    const Item *members;       /* of a compound entry; else NULL */
    uint64_t item_counter;     /* NI */
    uint64_t detail_count;     /* ND */
    size_t break_level;        /* NB */
    const BreakTotals *totals; /* NULL except on a break line */

    /* Reads an item of a translate file. The body must outlive the evaluation of this item. */
    bool (*read_item)(void *reader, size_t file, Slice id, Slice *body, bool *found, Error *error);
    void *reader;

    Watch watch; /* asked often, since the codes of one item may take minutes */

    unsigned late_uses; /* gathers the ChainUse of codes that are themselves computed */

    Arena scratch; /* results, until the next item; callers may use it too */
    Buffer work;   /* private */
} Evaluation;

/* Turns to another item, which ends the life of every earlier result. */
static inline void evaluation_set_item(Evaluation *evaluation, Item item) {
    evaluation->item = item;
    arena_reset(&evaluation->scratch);
}

void evaluation_release(Evaluation *evaluation);

/* What an attribute number stands for: stored data, 9998, 9999, or a total on a break line. */
MUST_CHECK bool evaluation_attribute(Evaluation *evaluation, size_t amc, Slice *value,
                                     Error *error);

/*
 * Compiles the codes of attribute 7 or 8. The text is copied. No codes give a NULL chain, which
 * every function here accepts. `right_justified` is attribute 9's say in the Tn code. An error
 * quotes the code and names the position of the fault.
 */
MUST_CHECK bool chain_compile(const CodeHost *host, Slice codes, bool right_justified,
                              const Chain **chain, Error *error);

typedef enum ExpressionRole {
    EXPRESSION_VALUE,    /* of an I item or EVAL */
    EXPRESSION_CONDITION /* of FIND: a relation holds if any value meets it; AND binds before OR */
} ExpressionRole;

/*
 * Compiles an I-type expression. The text is copied, and the chain ignores the value that it is
 * given. On failure `*fault`, unless that is NULL, is the offset of the fault in the text.
 */
MUST_CHECK bool chain_compile_expression(const CodeHost *host, Slice text, ExpressionRole role,
                                         const Chain **chain, size_t *fault, Error *error);

/* Takes from a sound condition the text up to the first AND that it can be cut at, and the AND. */
Slice condition_take_conjunct(Slice *condition);

/* What the form of an expression tells of its result. */
typedef struct ResultShape {
    bool is_number; /* as A*B and LEN(A) are */
    Slice follows;  /* the associated attribute that it goes value by value with; may be empty */
} ResultShape;

/* For a chain from chain_compile_expression. */
MUST_CHECK bool chain_shape(const Chain *chain, ResultShape *shape, Error *error);

/* Whether the chain gives, for the current item, any value that is neither null nor zero. */
MUST_CHECK bool chain_holds(const Chain *chain, Evaluation *evaluation, bool *holds, Error *error);

/* A set of ChainUse flags. */
unsigned chain_uses(const Chain *chain);

/*
 * Applies the codes in order to a whole attribute. Most treat each subvalue alone and keep the
 * marks. The result lies in `value`, the item, the chain or the scratch arena.
 */
MUST_CHECK bool chain_output(const Chain *chain, Evaluation *evaluation, Slice value, Slice *result,
                             Error *error);

/* Only for speed: the same for a sheaf, if the chain is integer arithmetic on these items. */
bool chain_output_integers(const Chain *chain, const Sheaf *sheaf, Integers *result);

/*
 * Applies the inverses, last code first, to one value as a person would type it. A code that has
 * no inverse, such as A or F, passes the value on. Where a code cannot read the value, `*readable`
 * is false and the result is what ICONV gives for it.
 */
MUST_CHECK bool chain_input(const Chain *chain, Evaluation *evaluation, Slice value, Slice *result,
                            bool *readable, Error *error);

/*
 * Shows an average that has `places` more digits than the values that it came from, as STAT does:
 * 74255 with 2 more places is 7.4255 under MR2. Without a number mask, the point is just put in.
 */
MUST_CHECK bool chain_output_average(const Chain *chain, Evaluation *evaluation, Slice value,
                                     int places, Slice *result, Error *error);

typedef enum ValueKind {
    VALUE_TEXT,
    VALUE_DATE, /* a whole one: DY gives text */
    VALUE_TIME,
    VALUE_NUMBER
} ValueKind;

typedef struct ValueType {
    ValueKind kind;
    int scale;  /* of a number: the places that are implied in its internal form */
    int places; /* of a number: the places that are shown */
} ValueType;

/* What a conversion shows, which its last code decides. */
ValueType chain_type(const Chain *chain);

/*
 * The same codes, made to show their type as programs read it: 2026-01-31, 09:30:00, or -1234.50
 * with every place that is stored. What is not of the type passes through, as it always does.
 */
MUST_CHECK bool chain_plain(const Chain *chain, Arena *arena, const Chain **plain, Error *error);

/* A format of the Prime dialects, such as 10L, 12R2 or L###-####. */
typedef struct FieldFormat {
    size_t width; /* 0 if none is given */
    Slice fill;
    Justification justification;
    bool centred;        /* C, whose justification is L */
    const void *editing; /* private: decimals, options and mask */
} FieldFormat;

MUST_CHECK bool field_format_compile(const CodeHost *host, Slice text, FieldFormat *format,
                                     Error *error);

/* As chain_compile, with the format's decimals and mask as a last code that has no inverse. */
MUST_CHECK bool chain_compile_formatted(const CodeHost *host, Slice codes,
                                        const FieldFormat *format, const Chain **chain,
                                        Error *error);

/*
 * A pattern of BASIC, for MATCHES and LIKE: "...", nN, nA, nX, n-mN, ~nN and quoted text. Anything
 * else stands for itself, and value marks divide alternatives. Matching takes time in proportion to
 * the lengths of the pattern and the value, multiplied. The text is copied.
 */
typedef struct Match Match;
MUST_CHECK bool match_compile(Arena *arena, Slice text, const Match **match, Error *error);
MUST_CHECK bool match_test(const Match *match, Slice value, const Watch *watch, bool *matches,
                           Error *error);

#endif
