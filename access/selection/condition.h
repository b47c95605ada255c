/*
 * Conditions on one value: the manual's value-lists.
 *
 * A condition is a row of value phrases, such as >= "A" AND < "C" OR "X]", in which AND binds
 * tighter than OR. Selection criteria, item-id tests and limiters are all made of them.
 */
#ifndef ACCESS_SELECTION_CONDITION_H
#define ACCESS_SELECTION_CONDITION_H

#include "access/selection/pattern.h"
#include "base/collate.h"
#include "conv/conv.h"
#include "dict/keyword.h"

#include <stdatomic.h>

/* The quickest way to make a phrase's comparison. All give the same answers as the general ones. */
typedef enum Comparison {
    COMPARE_COLLATED,
    COMPARE_PATTERN,
    COMPARE_EQUAL_BYTES,
    COMPARE_MATCH,
    COMPARE_INTEGER,
    COMPARE_LOOSELY /* LIKE or NO.CASE, for which the pattern tells nothing of the order */
} Comparison;

typedef struct LooseTest LooseTest;

typedef struct Phrase {
    unsigned relation; /* the outcomes that pass: Relation flags, for less, equal and greater */
    bool and_next;     /* it is joined to the next phrase by AND */
    Pattern pattern;   /* in internal form */
    Comparison comparison;
    int64_t integer;
    const LooseTest *loose;
} Phrase;

struct LooseTest {
    Slice value;
    bool any_case;      /* the data is put in upper case first, as the value has been */
    const Match *match; /* NULL without LIKE, */
    Phrase exact;       /* and then this makes the comparison */
    atomic_bool *starved;
};

typedef struct Condition {
    const Phrase *phrases;
    size_t count; /* with none, any value passes that is not null */
    Justification justification;
    bool all_subvalues; /* OPTION SUBVALUES ALL */
} Condition;

/* `relation` is the union of the relational words, which may be none. The value is borrowed. */
Phrase phrase_of(unsigned relation, Slice value, Justification justification);
Phrase phrase_of_pattern(unsigned relation, Pattern pattern, Justification justification);

/* A test cannot fail. If either of these is raised afterwards, its answer must not be used. */
typedef struct Mishaps {
    Watch watch;
    atomic_bool *starved; /* set by a test that needed memory, and got none */
} Mishaps;

/* As phrase_of, for a relation that may hold RELATION_LIKE or RELATION_ANY_CASE. */
MUST_CHECK bool phrase_compile(unsigned relation, Slice value, Justification justification,
                               Arena *arena, Mishaps mishaps, Phrase *phrase, Error *error);

/* For a text that has no marks. */
bool condition_holds(const Condition *condition, Slice subvalue);

/* Whether some value of an attribute passes or, with `every`, whether each does. */
bool condition_holds_for(const Condition *condition, Slice attribute, bool every);

#endif
