#include "access/selection/condition.h"

#include "base/decimal.h"
#include "base/long_text.h"
#include "base/marks.h"

enum {
    RELATION_UNEQUAL = RELATION_LESS | RELATION_GREATER,
    RELATION_ANY = RELATION_UNEQUAL | RELATION_EQUAL
};

Phrase phrase_of(unsigned relation, Slice value, Justification justification) {
    return phrase_of_pattern(relation, pattern_of(value), justification);
}

Phrase phrase_of_pattern(unsigned relation, Pattern pattern, Justification justification) {
    Phrase phrase = {.relation = relation & RELATION_ANY, .pattern = pattern};
    phrase.relation = phrase.relation ? phrase.relation : RELATION_EQUAL;
    if (relation & RELATION_NOT) {
        phrase.relation ^= RELATION_ANY;
    }
    bool needs_no_order = phrase.relation == RELATION_EQUAL || phrase.relation == RELATION_UNEQUAL;
    if (pattern_is_special(&phrase.pattern)) {
        phrase.comparison = needs_no_order ? COMPARE_MATCH : COMPARE_PATTERN;
    } else if (justification != JUSTIFY_RIGHT) {
        phrase.comparison = needs_no_order ? COMPARE_EQUAL_BYTES : COMPARE_COLLATED;
    } else if (integer_read(pattern.text, &phrase.integer)) {
        phrase.comparison = COMPARE_INTEGER;
    }
    return phrase;
}

bool phrase_compile(unsigned relation, Slice value, Justification justification, Arena *arena,
                    Mishaps mishaps, Phrase *phrase, Error *error) {
    *phrase = phrase_of(relation, value, justification);
    phrase->pattern.watch = mishaps.watch;
    if (!(relation & (RELATION_LIKE | RELATION_ANY_CASE))) {
        return true;
    }
    if ((relation & RELATION_LIKE) && (relation & RELATION_UNEQUAL)) {
        return FAIL(error, "a value is like a pattern or unlike it, but never less or greater");
    }
    Buffer upper = {0};
    if (relation & RELATION_ANY_CASE) {
        text_append_upper(&upper, value);
        value = buffer_slice(&upper);
    }
    LooseTest *loose = ARENA_NEW(arena, LooseTest, 1, error);
    bool ok = loose && buffer_check(&upper, error) && arena_keep(arena, &value, error);
    buffer_release(&upper);
    if (!ok) {
        return false;
    }
    *loose = (LooseTest){.value = value,
                         .any_case = relation & RELATION_ANY_CASE,
                         .exact = phrase_of(relation, value, justification),
                         .starved = mishaps.starved};
    loose->exact.pattern.watch = mishaps.watch;
    phrase->comparison = COMPARE_LOOSELY;
    phrase->loose = loose;
    return !(relation & RELATION_LIKE) || match_compile(arena, value, &loose->match, error);
}

static int compare_loosely(const LooseTest *loose, Justification justification, Slice data);

/* Where order does not matter, any mismatch counts as greater. */
ALWAYS_INLINE int compare(const Phrase *phrase, Justification justification, Slice data) {
    int64_t integer = 0;
    switch (phrase->comparison) {
    case COMPARE_EQUAL_BYTES:
        return !slice_equal(data, phrase->pattern.text);
    case COMPARE_MATCH:
        return !pattern_matches(&phrase->pattern, data);
    case COMPARE_PATTERN:
        return pattern_compare(&phrase->pattern, data);
    case COMPARE_INTEGER:
        if (integer_read(data, &integer)) {
            return (integer > phrase->integer) - (integer < phrase->integer);
        }
        break;
    case COMPARE_LOOSELY:
        return compare_loosely(phrase->loose, justification, data);
    case COMPARE_COLLATED:
        break;
    }
    return collate_compare(justification, data, phrase->pattern.text);
}

/* Kept out of line, so that its large frame is no burden on the usual comparisons. */
__attribute__((noinline)) static int compare_loosely(const LooseTest *loose,
                                                     Justification justification, Slice data) {
    const Watch *watch = &loose->exact.pattern.watch;
    Buffer upper = {0};
    Error error;
    bool ok = true;
    if (loose->any_case) {
        ok = long_text_append(&upper, text_append_upper, data, watch, &error) && !upper.failed;
        data = buffer_slice(&upper);
    }
    bool matches = false;
    if (!ok || (loose->match && !match_test(loose->match, data, watch, &matches, &error))) {
        atomic_store(loose->starved, true);
    }
    int order = loose->match ? !matches : compare(&loose->exact, justification, data);
    buffer_release(&upper);
    return order;
}

static bool phrase_holds(const Phrase *phrase, Justification justification, Slice data) {
    int order = compare(phrase, justification, data);
    if (order == 0) {
        return phrase->relation & RELATION_EQUAL;
    }
    return phrase->relation & (order < 0 ? RELATION_LESS : RELATION_GREATER);
}

bool condition_holds(const Condition *condition, Slice subvalue) {
    bool holds = true; /* the phrases of this AND clause, so far */
    for (size_t i = 0; i < condition->count; i++) {
        const Phrase *phrase = &condition->phrases[i];
        holds = holds && phrase_holds(phrase, condition->justification, subvalue);
        if (!phrase->and_next) {
            if (holds) {
                return true;
            }
            holds = true;
        }
        if (i + 1 < condition->count && watch_is_raised(&phrase->pattern.watch)) {
            break;
        }
    }
    return condition->count == 0 && subvalue.length > 0;
}

/* Only for speed: most attributes can be refused without dividing them into values. */
static bool lacks_needed_text(const Condition *condition, Slice attribute) {
    const Phrase *phrase = condition->phrases;
    return condition->count == 1 && phrase->relation == RELATION_EQUAL &&
           (phrase->comparison == COMPARE_EQUAL_BYTES || phrase->comparison == COMPARE_MATCH) &&
           !phrase->pattern.has_carets && !slice_contains(attribute, phrase->pattern.text);
}

/* Kept out of line, so that the usual single value has no registers to save. */
__attribute__((noinline)) static bool test_values(const Condition *condition, Slice attribute,
                                                  bool every) {
    Subvalues walk = subvalues_of(attribute);
    bool tested = false; /* this value has had its test */
    for (Slice subvalue; subvalues_next(&walk, &subvalue);) {
        bool is_last = walk.mark != SUBVALUE_MARK;
        /* A value stands for its first subvalue that is not null. */
        if (condition->all_subvalues || (!tested && (subvalue.length > 0 || is_last))) {
            if (condition_holds(condition, subvalue) != every) {
                return !every;
            }
            tested = true;
        }
        tested = tested && !is_last;
    }
    return every;
}

bool condition_holds_for(const Condition *condition, Slice attribute, bool every) {
    if (lacks_needed_text(condition, attribute)) {
        return false;
    }
    return has_marks(attribute) ? test_values(condition, attribute, every)
                                : condition_holds(condition, attribute);
}
