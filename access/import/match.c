/* Headers match names and headings whatever their case, blanks and punctuation. */
#include "access/import/plan.h"

#include "base/record.h"
#include "base/text.h"

/* From the worst to the best. */
typedef enum Likeness {
    LIKE_NOTHING,
    LIKE_NUMBER, /* of a default column */
    LIKE_HEADING,
    LIKE_NAME,
    LIKE_EXACT_HEADING,
    LIKE_EXACT_NAME
} Likeness;

static bool is_significant(char byte) {
    return is_letter(byte) || is_digit(byte) || ((unsigned char)byte >= 0x80 && !is_mark(byte));
}

static Slice skip_punctuation(Slice text) {
    while (text.length > 0 && !is_significant(text.data[0])) {
        text = slice_drop(text, 1);
    }
    return text;
}

static bool are_alike(Slice a, Slice b) {
    a = skip_punctuation(a);
    b = skip_punctuation(b);
    bool has_letters = a.length > 0;
    while (a.length > 0 && b.length > 0 && ascii_upper(a.data[0]) == ascii_upper(b.data[0])) {
        a = skip_punctuation(slice_drop(a, 1));
        b = skip_punctuation(slice_drop(b, 1));
    }
    return has_letters && a.length == 0 && b.length == 0;
}

typedef struct Listing {
    const Plan *plan;
    Buffer names; /* record fields */
    size_t count;
} Listing;

static bool note_definition(void *context, Item item, Error *error) {
    Listing *listing = context;
    const ImportOrder *order = listing->plan->order;
    Section *target = NULL;
    if (!file_follow(order->request->scope.transaction, order->file->dictionary, item.id, &target,
                     error)) {
        return false;
    }
    if (!target && is_definition(item.body)) {
        record_put_field(&listing->names, item.id);
        listing->count++;
    }
    return buffer_check(&listing->names, error);
}

/* A faulty definition fails only the import that names it. */
bool match_load(Plan *plan, Error *error) {
    Listing listing = {.plan = plan};
    bool ok = section_scan(plan->order->request->scope.transaction, plan->order->file->dictionary,
                           (IdRange){0}, note_definition, &listing, error);
    Slice names = buffer_slice(&listing.names);
    plan->is_defined = names.length > 0 || plan->order->file->is_dictionary;
    plan->definitions = ARENA_NEW(plan->arena, const Definition *, listing.count + 1, error);
    plan->are_taken = ARENA_NEW(plan->arena, bool, listing.count + 1, error);
    ok = ok && plan->definitions && plan->are_taken;
    while (ok && names.length > 0) {
        const Definition **next = &plan->definitions[plan->definition_count];
        Slice name = record_take_field(&names);
        bool compiles = dictionary_find(plan->dictionary, name, next, error);
        plan->definition_count += compiles && *next;
        ok = compiles || error_is_of_input(error);
    }
    buffer_release(&listing.names);
    return ok;
}

static Likeness compare(const Definition *definition, Slice header, Slice upper) {
    bool is_numbered = definition_is_numbered(definition);
    if (!is_numbered && slice_equal(definition->name, header)) {
        return LIKE_EXACT_NAME;
    }
    if (!is_numbered && slice_equal(definition->heading, header)) {
        return LIKE_EXACT_HEADING;
    }
    if (!is_numbered && are_alike(definition->name, upper)) {
        return LIKE_NAME;
    }
    if (are_alike(definition->heading, header)) {
        return LIKE_HEADING;
    }
    return slice_equal(definition->name, header) ? LIKE_NUMBER : LIKE_NOTHING;
}

static bool is_taken(const Plan *plan, const Definition *definition) {
    for (size_t i = 0; i < plan->table->column_count && definition_is_stored(definition); i++) {
        if (plan->mappings[i].amc > 0 && plan->mappings[i].amc == definition->amc) {
            return true;
        }
    }
    return false;
}

static void take_attribute(Plan *plan, size_t amc) {
    for (size_t i = 0; amc > 0 && i < plan->definition_count; i++) {
        const Definition *definition = plan->definitions[i];
        plan->are_taken[i] |= definition->amc == amc && definition_is_stored(definition);
    }
}

/* A free attribute comes before one that has a column, and of equals a stored one is first. */
static bool find_best(const Plan *plan, Slice header, const Definition **best, Error *error) {
    Buffer upper = {0};
    text_append_upper(&upper, header);
    unsigned best_rank = 0;
    *best = NULL;
    for (size_t i = 0; i < plan->definition_count; i++) {
        const Definition *definition = plan->definitions[i];
        unsigned rank = compare(definition, header, buffer_slice(&upper)) * 2U;
        if (rank == LIKE_NOTHING) {
            continue;
        }
        rank += definition_is_stored(definition) + (plan->are_taken[i] ? 0U : LIKE_EXACT_NAME * 2U);
        if (rank > best_rank || (*best && rank == best_rank && definition->amc < (*best)->amc)) {
            best_rank = rank;
            *best = definition;
        }
    }
    bool ok = buffer_check(&upper, error);
    buffer_release(&upper);
    return ok;
}

/* A member of an array of objects may be known by its whole path. */
static bool find_definition(const Plan *plan, const Mapping *mapping, const Definition **definition,
                            Error *error) {
    Slice header;
    *definition = NULL;
    return watch_check(&plan->order->request->watch, error) &&
           plan_header(plan, mapping, &header, error) &&
           (mapping->column->group.length == 0 ||
            find_best(plan, mapping->column->path, definition, error)) &&
           (*definition || find_best(plan, header, definition, error));
}

static bool find_named_key(Plan *plan, Mapping **mapping, Error *error) {
    Slice wanted = plan->order->id_column;
    Spelling spelling = spelling_of(wanted);
    for (size_t i = plan->table->column_count; i-- > 0;) {
        Slice path = plan->table->columns[i].path;
        bool has_exact = *mapping && slice_equal((*mapping)->column->path, wanted);
        if (slice_equal(path, wanted) || (!has_exact && are_alike(path, wanted))) {
            *mapping = &plan->mappings[i];
        }
        spelling_consider(&spelling, path);
    }
    if (!*mapping) {
        error_set(error, 0, "there is no column '%.*s' to take the item-id from",
                  SLICE_ARGS(wanted));
        spelling_suggest(&spelling, error);
    }
    return *mapping != NULL;
}

bool match_key(Plan *plan, Mapping **mapping, Error *error) {
    *mapping = NULL;
    if (plan->order->id_column.data) {
        return find_named_key(plan, mapping, error);
    }
    for (size_t i = 0; plan->is_defined && !*mapping && i < plan->table->column_count; i++) {
        const Definition *definition = NULL;
        if (!find_definition(plan, &plan->mappings[i], &definition, error)) {
            return false;
        }
        Slice path = plan->table->columns[i].path;
        bool is_id = definition ? definition->amc == AMC_ITEM_ID && definition_is_stored(definition)
                                : i == 0 || are_alike(path, SLICE("ID")) ||
                                      are_alike(path, plan->order->file->name);
        *mapping = is_id ? &plan->mappings[i] : NULL;
    }
    return true;
}

static bool refuse_header(const Plan *plan, const Mapping *mapping, Error *error) {
    Slice header;
    const Definition *faulty = NULL;
    if (!plan_header(plan, mapping, &header, error) ||
        !dictionary_find(plan->dictionary, header, &faulty, error)) {
        return false;
    }
    Spelling spelling = spelling_of(header);
    for (size_t i = 0; i < plan->definition_count; i++) {
        spelling_consider(&spelling, plan->definitions[i]->name);
    }
    error_set(error, 0, "the column '%.*s' matches no name or heading in the dictionary",
              SLICE_ARGS(header));
    error_hint(error, "define an attribute for it, or import into a new file");
    spelling_suggest(&spelling, error);
    return false;
}

static bool match_column(Plan *plan, Mapping *mapping, Error *error) {
    const Definition *definition = NULL;
    Slice path = mapping->column->path;
    bool is_key = mapping == plan->key.mapping;
    if (!find_definition(plan, mapping, &definition, error)) {
        return false;
    }
    if (!definition) {
        return is_key || refuse_header(plan, mapping, error);
    }
    if (!definition_is_stored(definition)) {
        if (!is_key) {
            request_warn(plan->order->request, 0, "the column '%.*s' is left out: %.*s is computed",
                         SLICE_ARGS(path), SLICE_ARGS(definition->name));
        }
        return true;
    }
    if (definition->amc == AMC_ITEM_ID ? !is_key : is_taken(plan, definition)) {
        return FAIL(error, "the column '%.*s' is for attribute %zu, and so is another",
                    SLICE_ARGS(path), definition->amc);
    }
    mapping->definition = definition;
    mapping->name = definition->name;
    mapping->amc = definition->amc;
    take_attribute(plan, definition->amc);
    bool is_multivalued =
        definition->structure != STRUCTURE_NONE || definition->depth == DEPTH_MULTIPLE;
    mapping->is_gathered |= plan->order->gathers && !is_key && is_multivalued;
    return true;
}

bool match_columns(Plan *plan, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < plan->table->column_count; i++) {
        ok = mapping_is_void(&plan->mappings[i]) || match_column(plan, &plan->mappings[i], error);
    }
    return ok;
}
