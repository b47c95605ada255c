/* Each column gets a definition under its name, and a copy of it as the next default column. */
#include "access/import/convert.h"

#include "base/text.h"
#include "dict/keyword.h"
#include "dict/update.h"
#include "storage/catalogue.h"

#include <inttypes.h>

#define AM "\xFE"

enum {
    NAME_LIMIT = 60, /* characters */
    DATE_WIDTH = sizeof "31 JAN 2026" - 1,
    TIME_WIDTH = sizeof "09:30" - 1,
    SECONDS_WIDTH = sizeof "09:30:00" - 1,
    TOTAL_DIGITS = 2 /* the least room for a total to be wider than its values */
};

typedef struct Defining {
    Plan *plan;
    Section *master;
    Update *update;
    Buffer name;
    Buffer body;
} Defining;

static bool is_name_character(Slice character) {
    return is_digit(character.data[0]) || text_starts_with_letter(character);
}

/* "Unit price ($)" is UNIT.PRICE. A number alone would be a default column, so 2025 is COL.2025. */
static void append_name(Buffer *name, Slice header, size_t column) {
    Slice gap = {0};
    for (Slice rest = text_take(header, NAME_LIMIT); rest.length > 0;) {
        Slice character = text_first(rest).bytes;
        rest = slice_drop(rest, character.length);
        if (is_name_character(character)) {
            buffer_append(name, name->length > 0 ? gap : SLICE(""));
            text_append_upper(name, character);
            gap.length = 0;
        } else {
            bool is_kept = gap.length == 0 && slice_has(SLICE("_-"), character.data[0]);
            gap = is_kept ? character : SLICE(".");
        }
    }
    size_t number = column;
    if (name->length == 0 || slice_to_count(buffer_slice(name), SIZE_MAX / 16, &number)) {
        buffer_reset(name);
        buffer_printf(name, "COL.%zu", number);
    }
}

/* `repeats` says that the dictionary has it, rather than the language. */
static bool is_name_free(const Defining *defining, bool *is_free, bool *repeats, Error *error) {
    const Plan *plan = defining->plan;
    Transaction *transaction = plan->order->request->scope.transaction;
    Slice name = buffer_slice(&defining->name);
    Slice own;
    Slice word;
    bool is_own = false;
    bool is_word = false;
    if (!buffer_check(&defining->name, error) ||
        !section_read(transaction, plan->order->file->dictionary, name, &own, &is_own, error) ||
        !section_read(transaction, defining->master, name, &word, &is_word, error)) {
        return false;
    }
    const Keyword *keyword = is_word ? keyword_of(word) : NULL;
    *repeats = is_own && !is_d_pointer(own);
    *is_free = !is_own && !(keyword && keyword->reserved);
    return true;
}

/* Adds the first free number after `taken`. It strides, since thousands may share one header. */
static bool add_free_number(Defining *defining, size_t taken, Error *error) {
    Buffer *name = &defining->name;
    size_t stem = name->length;
    for (size_t stride = 1;;) {
        bool is_free = false;
        bool repeats = false;
        name->length = stem;
        buffer_printf(name, ".%zu", taken + stride);
        if (!is_name_free(defining, &is_free, &repeats, error)) {
            return false;
        }
        if (is_free && stride == 1) {
            return true;
        }
        taken += is_free ? 0 : stride;
        stride = is_free ? stride / 2 : stride * 2;
    }
}

/* A reserved TOTAL becomes TOTAL.1, and a second NAME becomes NAME.2. */
static bool choose_name(Defining *defining, Mapping *mapping, Error *error) {
    Buffer *name = &defining->name;
    const Slice choices[] = {mapping->column->header, mapping->column->path};
    bool is_free = false;
    bool repeats = false;
    bool ok = true;
    for (size_t i = 0; ok && !is_free && i < COUNT_OF(choices); i++) {
        buffer_reset(name);
        append_name(name, choices[i], plan_index(defining->plan, mapping) + 1);
        ok = is_name_free(defining, &is_free, &repeats, error);
    }
    ok = ok && (is_free || add_free_number(defining, repeats ? 1 : 0, error));
    mapping->name = buffer_slice(name);
    return ok && arena_keep(defining->plan->arena, &mapping->name, error);
}

static bool choose_conversion(const Plan *plan, Mapping *mapping, Error *error) {
    const Profile *profile = &mapping->profile;
    char code[16] = "";
    if (way_is_date(mapping->way)) {
        (void)snprintf(code, sizeof code, "D");
    } else if (mapping->way == WAY_TIME) {
        (void)snprintf(code, sizeof code, "MT%s", profile->has_seconds ? "S" : "");
    } else if (way_is_amount(mapping->way) && profile->places[mapping->way] <= SCALE_LIMIT) {
        (void)snprintf(code, sizeof code, "MR%d%s", profile->places[mapping->way],
                       slice_equal(profile->currency, SLICE("$")) ? "$" : "");
    }
    mapping->conversion = slice_of(mapping->amc > 0 ? code : "");
    return arena_keep(plan->arena, &mapping->conversion, error);
}

static bool are_associated(const Mapping *a, const Mapping *b) {
    Slice group = a->column->group;
    return b->amc > 0 && (a->is_gathered ? b->is_gathered
                                         : !b->is_gathered && group.length > 0 &&
                                               slice_equal(group, b->column->group));
}

/* The first column of an association controls the others. */
static void append_structure(Buffer *body, const Plan *plan, const Mapping *mapping) {
    const char *code = "C";
    for (size_t i = 0; mapping->amc > 0 && i < plan->table->column_count; i++) {
        const Mapping *other = &plan->mappings[i];
        if (other == mapping || !are_associated(mapping, other)) {
            continue;
        }
        if (other < mapping) {
            buffer_printf(body, "D;%zu", other->amc);
            return;
        }
        buffer_printf(body, "%s;%zu", code, other->amc);
        code = "";
    }
}

/* MR has a sign only for dollars, so any other currency is kept in the heading. */
static void append_heading(Buffer *body, const Mapping *mapping) {
    Slice header = mapping->column->header;
    for (size_t i = 0; i < header.length; i++) {
        buffer_append_byte(body,
                           (char)((unsigned char)header.data[i] < ' ' ? ' ' : header.data[i]));
    }
    Slice currency = mapping->profile.currency;
    if (way_is_amount(mapping->way) && currency.length > 1 && !slice_contains(header, currency)) {
        buffer_printf(body, " (%.*s)", SLICE_ARGS(currency));
    }
}

static size_t width_of(uint64_t number) {
    return (size_t)snprintf(NULL, 0, "%" PRIu64, number);
}

static size_t room_for_total(uint64_t count) {
    return size_max(width_of(count / 2), TOTAL_DIGITS);
}

static void append_layout(Buffer *body, const Mapping *mapping) {
    const Profile *profile = &mapping->profile;
    size_t width = size_max(profile->width, 1);
    char justification = mapping->way == WAY_TEXT ? 'L' : 'R';
    if (mapping->amc == AMC_ITEM_ID) {
        justification = way_is_amount(mapping->way) ? 'R' : 'L';
    } else if (way_is_date(mapping->way)) {
        width = DATE_WIDTH;
    } else if (mapping->way == WAY_TIME) {
        width = profile->has_seconds ? SECONDS_WIDTH : TIME_WIDTH;
    } else if (way_is_amount(mapping->way)) {
        width += (size_t)profile->places[mapping->way] + room_for_total(profile->count);
    } else if (width > PROFILE_WIDTH_LIMIT) {
        justification = 'T';
    }
    buffer_printf(body, "%c" AM "%zu", justification, size_min(width, PROFILE_WIDTH_LIMIT));
}

static bool define_column(Defining *defining, Mapping *mapping, Error *error) {
    Buffer *body = &defining->body;
    if (!choose_name(defining, mapping, error) ||
        !choose_conversion(defining->plan, mapping, error)) {
        return false;
    }
    buffer_reset(body);
    buffer_printf(body, "A" AM "%zu" AM, mapping->amc);
    size_t heading_start = body->length;
    append_heading(body, mapping);
    buffer_append(body, body->length == heading_start ? mapping->name : SLICE(""));
    buffer_append(body, SLICE(AM));
    append_structure(body, defining->plan, mapping);
    buffer_printf(body, AM AM AM "%.*s" AM AM, SLICE_ARGS(mapping->conversion));
    append_layout(body, mapping);

    char number[24];
    (void)snprintf(number, sizeof number, "%zu", mapping->amc);
    bool existed = false;
    return buffer_check(body, error) &&
           update_write(defining->update, (Item){mapping->name, buffer_slice(body)}, error) &&
           (mapping->amc == 0 ||
            update_add(defining->update, (Item){slice_of(number), buffer_slice(body)}, &existed,
                       error));
}

/* The file's pointer says how its ids sort, and how wide they are. */
static bool define_id(Defining *defining, Error *error) {
    const Plan *plan = defining->plan;
    const File *file = plan->order->file;
    if (!catalogue_is_pristine(file->pointer)) {
        return true;
    }
    Mapping id = {.way = WAY_POINT, .profile.width = width_of(plan->row_count)};
    if (plan->key.mapping) {
        id = (Mapping){.way = plan->key.mapping->way, .profile = plan->key.mapping->profile};
    }
    Slice justification = slice_field(file->pointer, ATTRIBUTE_MARK, POINTER_JUSTIFICATION);
    Slice name = slice_drop(section_path(file->items), section_path(file->dictionary).length + 1);
    buffer_reset(&defining->body);
    buffer_append(&defining->body,
                  slice_take(file->pointer, (size_t)(justification.data - file->pointer.data)));
    append_layout(&defining->body, &id);
    return buffer_check(&defining->body, error) &&
           update_write(defining->update, (Item){name, buffer_slice(&defining->body)}, error);
}

/* An id is kept as it is written. If it is a date, a time or a fraction, it is an attribute too. */
static void number_columns(Plan *plan) {
    size_t amc = 0;
    for (size_t i = 0; i < plan->table->column_count; i++) {
        Mapping *mapping = &plan->mappings[i];
        bool needs_conversion = way_is_amount(mapping->way)
                                    ? mapping->profile.places[mapping->way] > 0
                                    : mapping->way != WAY_TEXT;
        if (!mapping_is_void(mapping) && (mapping != plan->key.mapping || needs_conversion)) {
            mapping->amc = ++amc;
        }
    }
}

/* The members of arrays choose last, as they have a longer name to fall back on. */
static bool define_all(Defining *defining, bool members, Error *error) {
    const Plan *plan = defining->plan;
    bool ok = true;
    for (size_t i = 0; ok && i < plan->table->column_count; i++) {
        Mapping *mapping = &plan->mappings[i];
        if (!mapping_is_void(mapping) && (mapping->column->group.length > 0) == members) {
            ok = define_column(defining, mapping, error);
        }
    }
    return ok;
}

bool define_columns(Plan *plan, Error *error) {
    const Scope *scope = &plan->order->request->scope;
    Defining defining = {.plan = plan};
    FileName name = {LEVEL_DICT, slice_field(plan->order->file->name, ',', 1)};
    File dictionary;
    if (!file_open_master(scope->transaction, &defining.master, error) ||
        !file_open(scope->transaction, name, plan->arena, &dictionary, error)) {
        return false;
    }
    number_columns(plan);
    defining.update = update_begin(scope, &dictionary, error);
    bool ok = defining.update && define_all(&defining, false, error) &&
              define_all(&defining, true, error) && define_id(&defining, error);
    buffer_release(&defining.name);
    buffer_release(&defining.body);
    return ok;
}
