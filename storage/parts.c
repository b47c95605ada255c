#include "storage/parts.h"

#include "base/record.h"

#define ANNEX_NAME SLICE("list parts")
#define GENERATION_KEY SLICE("parts generation")

/* No list can start like this, since its entries hold no subvalue marks. */
#define LABEL_START SLICE("CL\xFCPARTS\xFE")

enum {
    NUMBER_BYTES = 4
};

bool parts_read_label(Slice body, PartsLabel *label) {
    if (!slice_starts_with(body, LABEL_START)) {
        return false;
    }
    size_t *const numbers[] = {&label->entries, &label->size, &label->count, &label->generation};
    Fields fields = fields_of(slice_drop(body, LABEL_START.length), ATTRIBUTE_MARK);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        Slice digits;
        if (!fields_next(&fields, &digits) || !slice_to_count(digits, SIZE_MAX / 16, numbers[i])) {
            return false;
        }
    }
    return fields.done;
}

void parts_write_label(Buffer *body, PartsLabel label) {
    buffer_append(body, LABEL_START);
    buffer_printf(body, "%zu\xFE%zu\xFE%zu\xFE%zu", label.entries, label.size, label.count,
                  label.generation);
}

bool parts_annex(Transaction *transaction, const Section *section, Section **annex, Error *error) {
    return section_annex(transaction, section, ANNEX_NAME, ANNEX_FIND, annex, error);
}

bool parts_new_generation(Transaction *transaction, size_t *generation, Error *error) {
    Slice last;
    if (!account_recall(transaction, GENERATION_KEY, &last, error)) {
        return false;
    }
    *generation = slice_to_count(last, UINT32_MAX - 1, generation) ? *generation + 1 : 1;
    Buffer text = {0};
    buffer_append_number(&text, *generation, 1);
    bool ok = buffer_check(&text, error) &&
              account_remember(transaction, GENERATION_KEY, buffer_slice(&text), error);
    buffer_release(&text);
    return ok;
}

/* In binary, so that the key of the longest item-id is within LMDB's limit. */
static void append_number(Buffer *key, size_t number) {
    for (size_t i = NUMBER_BYTES; i-- > 0;) {
        buffer_append_byte(key, (char)(number >> (8 * i) & 0xFF));
    }
}

/* What the keys of a generation's parts start with. Each goes on with the part's number. */
static void append_stem(Buffer *key, Slice id, size_t generation) {
    buffer_append(key, id);
    buffer_append_byte(key, ATTRIBUTE_MARK);
    append_number(key, generation);
}

static bool make_key(const Parts *parts, size_t number, Buffer *key, Error *error) {
    append_stem(key, parts->id, parts->label.generation);
    append_number(key, number);
    return buffer_check(key, error);
}

static bool find_part(const Parts *parts, size_t number, Slice *text, bool *found, Error *error) {
    Section *annex = NULL;
    Buffer key = {0};
    *found = false;
    bool ok =
        parts_annex(parts->transaction, parts->section, &annex, error) &&
        make_key(parts, number, &key, error) &&
        (!annex || section_read(parts->transaction, annex, buffer_slice(&key), text, found, error));
    buffer_release(&key);
    return ok;
}

bool parts_read(const Parts *parts, size_t number, Slice *text, Error *error) {
    bool found = false;
    return find_part(parts, number, text, &found, error) &&
           (found ||
            FAIL(error, "the long list '%.*s' is without its entries", SLICE_ARGS(parts->id)));
}

bool parts_write(const Parts *parts, size_t number, Slice text, Error *error) {
    Section *annex = NULL;
    Buffer key = {0};
    bool ok = section_annex(parts->transaction, parts->section, ANNEX_NAME, ANNEX_CREATE, &annex,
                            error) &&
              make_key(parts, number, &key, error) &&
              section_write(parts->transaction, annex, (Item){buffer_slice(&key), text}, error);
    buffer_release(&key);
    return ok;
}

static bool copy_part(const Parts *from, const Parts *to, size_t number, size_t *allowance,
                      Error *error) {
    Slice text;
    if (!parts_read(from, number, &text, error)) {
        return false;
    }
    *allowance -= size_min(*allowance, text.length);
    Buffer copy = {0};
    buffer_append(&copy, text);
    bool ok = buffer_check(&copy, error) && parts_write(to, number, buffer_slice(&copy), error);
    buffer_release(&copy);
    return ok;
}

bool parts_copy(const Parts *from, const Section *section, Slice id, size_t *allowance,
                Error *error) {
    Parts to = {from->transaction, section, id, from->label};
    for (size_t number = 0; *allowance > 0 && number < to.label.count; number++) {
        Slice text;
        bool found = false;
        if (!find_part(&to, number, &text, &found, error) ||
            (!found && !copy_part(from, &to, number, allowance, error))) {
            return false;
        }
    }
    return true;
}

typedef struct Pruning {
    Buffer kept;  /* the stem of the parts that stay; empty if none do */
    Buffer stale; /* keys, as record fields */
} Pruning;

static bool note_stale(void *context, Item part, Error *error) {
    Pruning *pruning = context;
    if (pruning->kept.length == 0 || !slice_starts_with(part.id, buffer_slice(&pruning->kept))) {
        record_put_field(&pruning->stale, part.id);
    }
    return buffer_check(&pruning->stale, error);
}

bool parts_prune(Transaction *transaction, Section *annex, Item item, Error *error) {
    Pruning pruning = {0};
    PartsLabel label;
    if (parts_read_label(item.body, &label)) {
        append_stem(&pruning.kept, item.id, label.generation);
    }
    Buffer low = {0};
    Buffer high = {0};
    append_stem(&low, item.id, 0);
    append_stem(&high, item.id, UINT32_MAX);
    append_number(&high, UINT32_MAX);
    bool ok = buffer_check(&pruning.kept, error) && buffer_check(&low, error) &&
              buffer_check(&high, error) &&
              section_scan(transaction, annex, (IdRange){buffer_slice(&low), buffer_slice(&high)},
                           note_stale, &pruning, error);
    for (Slice keys = buffer_slice(&pruning.stale); ok && keys.length > 0;) {
        bool found = false;
        ok = section_delete(transaction, annex, record_take_field(&keys), &found, error);
    }
    buffer_release(&low);
    buffer_release(&high);
    buffer_release(&pruning.kept);
    buffer_release(&pruning.stale);
    return ok;
}

bool parts_tidy(Transaction *transaction, const Section *section, Slice id, Error *error) {
    Section *annex = NULL;
    Item item = {.id = id};
    bool found = false;
    return parts_annex(transaction, section, &annex, error) &&
           (!annex || (section_read(transaction, section, id, &item.body, &found, error) &&
                       parts_prune(transaction, annex, item, error)));
}
