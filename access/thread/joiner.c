#include "access/thread/joiner.h"

#include "access/thread/join.h"

#include <stdlib.h>

/* A step, as one worker takes it. */
typedef struct Stage {
    Joiner *joiner;
    const JoinStep *step;
    Buffer keys;    /* the values that lead here, if they were computed */
    Buffer block;   /* for the table */
    Arena range;    /* for the index */
    Slice doubtful; /* the key, if the index may give items that lack it; else empty */
} Stage;

struct Joiner {
    const Join *join;
    const Member *members;
    const Selector *selector;
    Evaluation *evaluation;
    Item items[MEMBER_LIMIT]; /* by member */
    Stage stages[MEMBER_LIMIT];
};

Joiner *joiner_create(const Selector *selector, Error *error) {
    Joiner *joiner = calloc(1, sizeof *joiner + CACHE_LINE); /* apart from the next worker's */
    if (!joiner) {
        (void)error_no_memory(error);
        return NULL;
    }
    const Join *join = selector->query->join;
    *joiner = (Joiner){.join = join,
                       .members = join->thread->members.members,
                       .selector = selector,
                       .evaluation = row_evaluation(selector->row)};
    for (size_t i = 0; i < join->step_count; i++) {
        joiner->stages[i] = (Stage){.joiner = joiner, .step = &join->steps[i]};
    }
    joiner->evaluation->members = joiner->items;
    return joiner;
}

void joiner_destroy(Joiner *joiner) {
    for (size_t i = 0; joiner && i < MEMBER_LIMIT; i++) {
        buffer_release(&joiner->stages[i].keys);
        buffer_release(&joiner->stages[i].block);
        arena_release(&joiner->stages[i].range);
    }
    free(joiner);
}

static bool in_item(const Joiner *joiner, size_t member, Error *error) {
    error_prefix(error, "item '%.*s' of %.*s", SLICE_ARGS(joiner->items[member].id),
                 SLICE_ARGS(joiner->members[member].label));
    return false;
}

static bool side_value(const Joiner *joiner, const Side *side, Slice *value, Error *error) {
    return definition_value(side->key, joiner->evaluation, value, error) ||
           in_item(joiner, side->member, error);
}

static bool share_a_value(Slice one, Slice other) {
    Subvalues outer = subvalues_of(one);
    for (Slice value; subvalues_next(&outer, &value);) {
        Subvalues inner = subvalues_of(other);
        for (Slice fellow; value.length > 0 && subvalues_next(&inner, &fellow);) {
            if (slice_equal(value, fellow)) {
                return true;
            }
        }
    }
    return false;
}

static bool link_holds(const Joiner *joiner, const Link *link, bool *holds, Error *error) {
    Slice values[2];
    bool ok = side_value(joiner, &link->sides[0], &values[0], error) &&
              side_value(joiner, &link->sides[1], &values[1], error);
    *holds = ok && share_a_value(values[0], values[1]);
    return ok;
}

/* An item that is not there yet may be stale, but then nothing reads it. */
static void turn_to_entry(const Stage *stage) {
    const Joiner *joiner = stage->joiner;
    bool has_first = false;
    for (const Stage *earlier = joiner->stages; earlier <= stage; earlier++) {
        has_first = has_first || earlier->step->member == 0;
    }
    evaluation_set_item(joiner->evaluation, joiner->items[has_first ? 0 : stage->step->member]);
}

static bool passes_tests(const Stage *stage, bool *passes, Error *error) {
    const Joiner *joiner = stage->joiner;
    *passes = true;
    if (stage->doubtful.length > 0) {
        Slice values;
        turn_to_entry(stage);
        if (!side_value(joiner, stage->step->to, &values, error)) {
            return false;
        }
        *passes = share_a_value(stage->doubtful, values);
    }
    for (const JoinTest *test = stage->step->tests; test && *passes; test = test->next) {
        turn_to_entry(stage);
        if (!(test->link ? link_holds(joiner, test->link, passes, error)
                         : chain_holds(test->chain, joiner->evaluation, passes, error) ||
                               in_item(joiner, stage->step->member, error))) {
            return false;
        }
    }
    return true;
}

/* A join of fewer steps than there are members is of one member, to build its table. */
static bool emit(const Joiner *joiner, Error *error) {
    const Join *join = joiner->join;
    const Condition *id_test = &joiner->selector->query->id_test;
    const Item *item = &joiner->items[join->step_count == 1 ? join->steps[0].member : 0];
    return (id_test->count > 0 && !condition_holds(id_test, item->id)) ||
           selector_take(joiner->selector, item, 1, 0, error);
}

static bool follow_link(Stage *stage, Error *error);

/* Goes on from a stage whose item has been read. */
static bool go_on(Stage *stage, Error *error) {
    Joiner *joiner = stage->joiner;
    bool passes = false;
    if (!passes_tests(stage, &passes, error)) {
        return false;
    }
    bool is_last = stage + 1 == joiner->stages + joiner->join->step_count;
    return !passes || (is_last ? emit(joiner, error) : follow_link(stage + 1, error));
}

/* Many items lead to the same id, so these go through the cache that translate codes use. */
static bool visit_id(void *context, Slice id, Error *error) {
    Stage *stage = context;
    Joiner *joiner = stage->joiner;
    size_t member = stage->step->member;
    Item *item = &joiner->items[member];
    bool found = false;
    item->id = id;
    return watch_check(joiner->selector->watch, error) &&
           joiner->evaluation->read_item(joiner->evaluation->reader, joiner->members[member].handle,
                                         id, &item->body, &found, error) &&
           (!found || go_on(stage, error));
}

static bool visit_pair(void *context, Item pair, Error *error) {
    return visit_id(context, pair.body, error);
}

/* In a right-justified index, 007 lies with 7. */
static bool search_index(Stage *stage, Slice key, Error *error) {
    const Index *index = stage->step->index;
    IdRange range;
    bool exact = !(index->traits & INDEX_RIGHT_JUSTIFIED);
    arena_reset(&stage->range);
    if (!index_range(index, key, false, &stage->range, &range, &exact, error)) {
        return false;
    }
    stage->doubtful = exact ? SLICE("") : key;
    return section_scan(stage->joiner->selector->row->evaluator.transaction, index->pairs, range,
                        visit_pair, stage, error);
}

static bool search(Stage *stage, Slice key, Error *error) {
    const JoinStep *step = stage->step;
    if (step->table) {
        return link_table_search(step->table, key, &stage->block, visit_id, stage, error);
    }
    return step->index ? search_index(stage, key, error) : visit_id(stage, key, error);
}

/* What is computed lasts only until the next test or row, and so is copied. */
static bool find_keys(Stage *stage, Slice *keys, Error *error) {
    const Joiner *joiner = stage->joiner;
    const Side *from = stage->step->from;
    if ((!from->plain || !from->plain->correlative) && from->key->amc < AMC_ITEM_COUNTER) {
        *keys = item_attribute(joiner->items[from->member], from->key->amc);
        return true;
    }
    turn_to_entry(stage - 1);
    if (!side_value(joiner, from, keys, error)) {
        return false;
    }
    buffer_reset(&stage->keys);
    buffer_append(&stage->keys, *keys);
    *keys = buffer_slice(&stage->keys);
    return buffer_check(&stage->keys, error);
}

static bool follow_link(Stage *stage, Error *error) {
    Slice keys;
    if (!find_keys(stage, &keys, error)) {
        return false;
    }
    Subvalues walk = subvalues_of(keys);
    for (Slice key; subvalues_next(&walk, &key);) {
        if (key.length > 0 && !search(stage, key, error)) {
            return false;
        }
    }
    return true;
}

static bool drive(void *context, const Item *items, size_t count, size_t position, Error *error) {
    (void)position;
    Joiner *joiner = context;
    for (size_t i = 0; i < count; i++) {
        joiner->items[joiner->join->steps[0].member] = items[i];
        if (!go_on(&joiner->stages[0], error)) {
            return false;
        }
    }
    return true;
}

/* Entries of a workfile, each with the item of its last member. */
typedef struct Entries {
    Slice texts[SHEAF_LIMIT];
    Item lasts[SHEAF_LIMIT];
    SheafSet found;
    size_t count;
} Entries;

/* The items of the last member seldom come again, and would only crowd the cache. */
static bool take_entries(const Joiner *joiner, Slice *text, Entries *entries, Error *error) {
    const Join *join = joiner->join;
    entries->count = 0;
    for (Slice entry; entries->count < SHEAF_LIMIT && workfile_take_entry(text, &entry);) {
        entries->texts[entries->count] = entry;
        entries->lasts[entries->count++].id = slice_field(entry, SUBVALUE_MARK, join->step_count);
    }
    return section_read_many(joiner->selector->row->evaluator.transaction, join_last_items(join),
                             entries->lasts, entries->count, &entries->found, error);
}

static bool read_member(Joiner *joiner, size_t member, Slice id, bool *found, Error *error) {
    Evaluation *evaluation = joiner->evaluation;
    Item *item = &joiner->items[member];
    item->id = id;
    return evaluation->read_item(evaluation->reader, joiner->members[member].handle, id,
                                 &item->body, found, error);
}

static bool read_entry(Joiner *joiner, const Entries *entries, size_t index, bool *passes,
                       Error *error) {
    size_t last = joiner->join->step_count - 1;
    Fields ids = fields_of(entries->texts[index], SUBVALUE_MARK);
    *passes = true;
    for (size_t i = 0; *passes && i < last; i++) {
        Slice id;
        (void)fields_next(&ids, &id);
        if (!read_member(joiner, i, id, passes, error) ||
            (*passes && !passes_tests(&joiner->stages[i], passes, error))) {
            return false;
        }
    }
    joiner->items[last] = entries->lasts[index];
    *passes = *passes && entries->found >> index & 1;
    return !*passes || passes_tests(&joiner->stages[last], passes, error);
}

bool joiner_read(Joiner *joiner, const Source *source, Batch *batch, Error *error) {
    if (!joiner->join->has_entries) {
        SourceReader reader = {joiner->selector->row->evaluator.transaction, joiner, drive};
        return source_read(source, batch, &reader, error);
    }
    for (Slice text = buffer_slice(&batch->input); text.length > 0;) {
        Entries entries;
        if (!take_entries(joiner, &text, &entries, error)) {
            return false;
        }
        for (size_t i = 0; i < entries.count; i++) {
            bool passes = false;
            if (!read_entry(joiner, &entries, i, &passes, error) ||
                (passes && !emit(joiner, error))) {
                return false;
            }
        }
    }
    return true;
}

void joiner_encode(const Joiner *joiner, Buffer *text) {
    workfile_encode(text, joiner->items, joiner->join->step_count);
}

bool joiner_return_to(Joiner *joiner, Slice text, Error *error) {
    Entries entries;
    bool passes = false;
    bool ok = take_entries(joiner, &text, &entries, error) &&
              read_entry(joiner, &entries, 0, &passes, error);
    row_set_item(joiner->selector->row, joiner->items[0]);
    return ok;
}
