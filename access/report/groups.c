#include "access/report/groups.h"

#include "access/pipeline/selector.h"
#include "base/record.h"
#include "selectlist/sorter.h"

#include <stdlib.h>

enum {
    FIRST_TABLE_SIZE = 2048,
    SHEAF_BREAK_LIMIT = 8,
    GIVEN_UP = -100 /* an error number that never leaves this file */
};

/* Stands for a break value: a short one itself, padded with its length, or a long one's hash. */
typedef struct Tag {
    uint64_t first;
    uint64_t second;
} Tag;

#define LONG_TAG UINT64_MAX

typedef struct Group {
    uint64_t hash;
    Tag *tags;
    Slice *values; /* one for each break */
    Slice sort_key;
    uint64_t count;
    Total totals[];
} Group;

/* A worker's groups, by open addressing. At most half of the places are taken. */
typedef struct Table {
    Group **places;
    size_t size;
    size_t count;
    Arena arena;
    Buffer sort_key;
} Table;

/* The break values of a row. */
typedef struct Breaks {
    size_t count;
    Slice values[BREAK_LEVEL_GRAND_TOTAL];
    Tag tags[BREAK_LEVEL_GRAND_TOTAL];
    uint64_t hash;
    bool has_long;
} Breaks;

typedef struct Grouping {
    const Query *query;
    size_t table_memory;
    bool has_plain_key;
    Sorter *sorter;
    Buffer record;
} Grouping;

static bool is_sort_key(const Query *query, const Definition *definition) {
    for (size_t i = 0; i < query->key_count; i++) {
        if (definitions_agree(query->keys[i].definition, definition)) {
            return true;
        }
    }
    return false;
}

static bool is_break(const Query *query, const Definition *definition) {
    for (size_t i = 0; i < query->break_count; i++) {
        if (definitions_agree(query->breaks[i]->definition, definition)) {
            return true;
        }
    }
    return false;
}

bool groups_apply(const Query *query) {
    bool applies = !query->counts_items;
    for (size_t i = 0; i < query->break_count; i++) {
        applies = applies && is_sort_key(query, query->breaks[i]->definition) &&
                  !column_is_limited(query->breaks[i]);
    }
    for (size_t i = 0; i < query->key_count && query->break_count > 0; i++) {
        applies = applies && is_break(query, query->keys[i].definition);
    }
    return applies;
}

static bool give_up(Error *error) {
    return FAIL_NUMBERED(error, GIVEN_UP, "the rows cannot be grouped by hash");
}

static void begin_breaks(Breaks *breaks) {
    breaks->count = 0;
    breaks->hash = 0;
    breaks->has_long = false;
}

ALWAYS_INLINE void add_break(Breaks *breaks, Slice value) {
    static const Peek places = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    Tag tag = {0, LONG_TAG};
    if (value.length < PEEK_BYTES) {
        Peek beyond = (Peek)(places >= (unsigned char)value.length);
        Peek bytes =
            (peek(value.data, value.length) & ~beyond) | (beyond & (unsigned char)value.length);
        memcpy(&tag, &bytes, sizeof tag);
    } else {
        tag.first = slice_hash(value);
        breaks->has_long = true;
    }
    breaks->hash = hash_mix(breaks->hash + tag.second * 31, tag.first);
    breaks->values[breaks->count] = value;
    breaks->tags[breaks->count++] = tag;
}

ALWAYS_INLINE bool has_breaks(const Group *group, const Breaks *breaks) {
    uint64_t differences = 0;
    for (size_t i = 0; i < breaks->count; i++) {
        differences |= (group->tags[i].first ^ breaks->tags[i].first) |
                       (group->tags[i].second ^ breaks->tags[i].second);
    }
    for (size_t i = 0; breaks->has_long && i < breaks->count; i++) {
        differences |= !slice_equal(group->values[i], breaks->values[i]);
    }
    return differences == 0;
}

/* With no breaks, it finds the first free place. */
ALWAYS_INLINE Group **find_place(const Table *table, uint64_t hash, const Breaks *breaks) {
    for (size_t index = (size_t)(hash >> 32);; index++) {
        Group **place = &table->places[index & (table->size - 1)];
        if (!*place || (breaks && has_breaks(*place, breaks))) {
            return place;
        }
    }
}

static bool grow(Table *table, Error *error) {
    Table larger = {.size = size_max(table->size * 2, FIRST_TABLE_SIZE)};
    larger.places = calloc(larger.size, sizeof(Group *));
    if (!larger.places) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < table->size; i++) {
        Group *group = table->places[i];
        if (group) {
            *find_place(&larger, group->hash, NULL) = group;
        }
    }
    free(table->places);
    table->places = larger.places;
    table->size = larger.size;
    return true;
}

static Group *add_group(const Grouping *grouping, Row *row, const Breaks *breaks, Error *error) {
    const Query *query = grouping->query;
    Table *table = row->state;
    if (table->count > 0 &&
        table->arena.size + table->size * sizeof(Group *) > grouping->table_memory) {
        (void)give_up(error);
        return NULL;
    }
    buffer_reset(&table->sort_key);
    Group *group = arena_allocate_zeroed(&table->arena, 1,
                                         sizeof *group + query->total_count * sizeof(Total), error);
    if (!group ||
        (query->break_count > 0 && !selector_append_keys(query, row, &table->sort_key, error)) ||
        !buffer_check(&table->sort_key, error)) {
        return NULL;
    }
    *group = (Group){breaks->hash, ARENA_NEW(&table->arena, Tag, query->break_count, error),
                     ARENA_NEW(&table->arena, Slice, query->break_count, error),
                     buffer_slice(&table->sort_key), 0};
    table->count++;
    bool ok = group->tags && group->values && arena_keep(&table->arena, &group->sort_key, error);
    for (size_t i = 0; ok && i < query->break_count; i++) {
        group->tags[i] = breaks->tags[i];
        group->values[i] = breaks->values[i];
        ok = arena_keep(&table->arena, &group->values[i], error);
    }
    return ok ? group : NULL;
}

/* Counts a row in its group. `item` is the row's, if it is not at it yet. */
ALWAYS_INLINE Group *join_group(const Grouping *grouping, Row *row, const Item *item,
                                const Breaks *breaks, Error *error) {
    Table *table = row->state;
    if (table->count * 2 >= table->size && !grow(table, error)) {
        return NULL;
    }
    Group **place = find_place(table, breaks->hash, breaks);
    if (!*place) {
        if (item) {
            row_set_item(row, *item);
        }
        if (!(*place = add_group(grouping, row, breaks, error))) {
            return NULL;
        }
    }
    (*place)->count++;
    return *place;
}

/* Which row overflows a worker's total is chance, so the plain path is left to report it. */
static bool fail_total(const Grouping *grouping, Error *error) {
    return grouping->query->break_count > 0 && give_up(error);
}

static bool add_row(const void *context, Row *row, Buffer *record, Error *error) {
    (void)record;
    const Grouping *grouping = context;
    const Query *query = grouping->query;
    if (row->position > 0 && grouping->has_plain_key) {
        return give_up(error); /* it would sort by a whole attribute, and break on one value */
    }
    Breaks breaks;
    begin_breaks(&breaks);
    for (size_t i = 0; i < query->break_count; i++) {
        Slice value;
        if (!row_value(row, query->breaks[i]->definition, &value, error)) {
            return false;
        }
        add_break(&breaks, value);
    }
    Group *group = join_group(grouping, row, NULL, &breaks, error);
    return group &&
           (summary_add_row(query, row, group->totals, error) || fail_total(grouping, error));
}

static bool takes_sheaves(const Query *query) {
    bool takes = query->break_count <= SHEAF_BREAK_LIMIT;
    for (size_t i = 0; i < query->break_count; i++) {
        takes = takes && definition_is_stored(query->breaks[i]->definition);
    }
    return takes;
}

static bool add_sheaf(const void *context, Row *row, const Item *items, size_t count,
                      Error *error) {
    const Grouping *grouping = context;
    const Query *query = grouping->query;
    Sheaf sheaf;
    Slice columns[SHEAF_BREAK_LIMIT][SHEAF_LIMIT];
    Total *totals[SHEAF_LIMIT];
    sheaf_init(&sheaf, items, count);
    row->position = 0;
    for (size_t i = 0; i < query->break_count; i++) {
        sheaf_column(&sheaf, query->breaks[i]->definition->amc, columns[i]);
    }
    Group *group = NULL;
    for (size_t item = 0; item < count; item++) {
        Breaks breaks;
        begin_breaks(&breaks);
        for (size_t i = 0; i < query->break_count; i++) {
            add_break(&breaks, columns[i][item]);
        }
        if (group && query->break_count == 0) {
            group->count++;
        } else if (!(group = join_group(grouping, row, &items[item], &breaks, error))) {
            return false;
        }
        totals[item] = group->totals;
    }
    return summary_add_sheaf(query, row, &sheaf, totals, error) || fail_total(grouping, error);
}

static bool sort_groups(void *context, void *state, Error *error) {
    Grouping *grouping = context;
    const Table *table = state;
    Buffer *record = &grouping->record;
    for (size_t i = 0; i < table->size; i++) {
        const Group *group = table->places[i];
        if (!group) {
            continue;
        }
        buffer_reset(record);
        for (size_t level = 0; level < grouping->query->break_count; level++) {
            record_put_field(record, group->values[level]);
        }
        record_put(record, group->totals, grouping->query->total_count * sizeof(Total));
        record_put(record, &group->count, sizeof group->count);
        if (!buffer_check(record, error) ||
            !sorter_add(grouping->sorter, 0, (SortRecord){group->sort_key, buffer_slice(record), 0},
                        error)) {
            return false;
        }
    }
    return true;
}

static void release_table(void *state) {
    Table *table = state;
    free(table->places);
    arena_release(&table->arena);
    buffer_release(&table->sort_key);
}

/* Puts the groups' records into one buffer, in order. */
static bool line_up(Grouping *grouping, Buffer *records, Error *error) {
    size_t tail = grouping->query->total_count * sizeof(Total) + sizeof(uint64_t);
    Buffer *last_key = &grouping->record;
    size_t last_start = 0;
    buffer_reset(last_key);
    bool ok = sorter_finish(grouping->sorter, error);
    for (bool found = true; ok;) {
        SortRecord group;
        ok = sorter_next(grouping->sorter, &group, &found, error);
        if (!ok || !found) {
            break;
        }
        Slice values = slice_take(group.payload, group.payload.length - tail);
        if (records->length > 0 && slice_equal(group.key, buffer_slice(last_key)) &&
            !slice_starts_with(slice_drop(buffer_slice(records), last_start), values)) {
            return give_up(error);
        }
        buffer_reset(last_key);
        buffer_append(last_key, group.key);
        last_start = records->length;
        buffer_append(records, group.payload);
        ok = buffer_check(last_key, error) && buffer_check(records, error);
    }
    return ok;
}

bool groups_run(Execution *execution, SummaryVisitor *visit, void *context, bool *done,
                Error *error) {
    const Request *request = execution->request;
    const Query *query = &execution->query;
    Grouping grouping = {.query = query,
                         .table_memory = request->sort_memory / 4 / request->threads};
    for (size_t i = 0; i < query->key_count && query->break_count > 0; i++) {
        grouping.has_plain_key = grouping.has_plain_key || !query->keys[i].exploding;
    }
    Sink sink = {.context = &grouping,
                 .encode = add_row,
                 .encode_many = takes_sheaves(query) ? add_sheaf : NULL,
                 .state_size = sizeof(Table),
                 .gather = sort_groups,
                 .release = release_table};
    Buffer records = {0};
    Summary summary;
    grouping.sorter = sorter_create(request->sort_memory / 4, 1, &request->watch, error);
    bool ok = grouping.sorter && summary_init(&summary, query, request->scope.arena, error) &&
              pipeline_run(execution, &sink, error) && line_up(&grouping, &records, error);
    *done = ok || error->number != GIVEN_UP;
    sorter_destroy(grouping.sorter);
    buffer_release(&grouping.record);

    for (Slice rest = buffer_slice(&records); ok && rest.length > 0;) {
        summary_decode(query, &rest, &summary);
        record_take(&rest, &summary.count, sizeof summary.count);
        ok = watch_check(&request->watch, error) && visit(context, &summary, error);
    }
    buffer_release(&records);
    return ok || !*done;
}

typedef struct Totalling {
    const Query *query;
    Summary *whole;
} Totalling;

static bool add_part(void *context, const Summary *part, Error *error) {
    const Totalling *totalling = context;
    return summary_add(totalling->query, totalling->whole, part, error);
}

bool groups_total(Execution *execution, Summary *whole, Error *error) {
    Totalling totalling = {&execution->query, whole};
    bool done = false;
    return summary_init(whole, totalling.query, execution->request->scope.arena, error) &&
           groups_run(execution, add_part, &totalling, &done, error);
}
