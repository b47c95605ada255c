/* MV, MVA and MVD: the commands that store through a reference. */
#include "tcl/proc/perform/perform.h"

/* What one source of MV does to the destination. */
typedef struct Transfer {
    Slice text;
    size_t count; /* of the positions that it covers */
    bool stores;
    bool cuts; /* what lies after it */
} Transfer;

static bool read_following(Machine *machine, const Element *element, Transfer *transfer,
                           Error *error) {
    Place place;
    size_t count = ALL_PARAMETERS;
    if (!place_of(machine, element->second, &place, error) ||
        (element->first && !value_as_count(machine, element->first, &count, error))) {
        return false;
    }
    Slice text = parameters_range(buffer_slice(place.buffer), place.number + 1, count);
    if (!element->first) {
        count = slice_count(text, ATTRIBUTE_MARK) + (text.length > 0);
    }
    *transfer = (Transfer){text, count, count > 0, !element->first};
    return arena_keep(&machine->run->scratch, &transfer->text, error);
}

static bool read_source(Machine *machine, const Element *element, Transfer *transfer,
                        Error *error) {
    if (element->kind == ELEMENT_FOLLOWING) {
        return read_following(machine, element, transfer, error);
    }
    *transfer = (Transfer){.count = element->kind != ELEMENT_CUT,
                           .stores = element->kind == ELEMENT_VALUE,
                           .cuts = element->kind == ELEMENT_CUT};
    return value_of(machine, element->first, &transfer->text, error);
}

/* A source that ran short still covers all its positions, with empty ones. */
static void apply(Transfer transfer, Place place) {
    if (transfer.stores) {
        size_t given = slice_count(transfer.text, ATTRIBUTE_MARK) + 1;
        parameters_replace(place.buffer, place.number, size_min(given, transfer.count),
                           transfer.text);
        parameters_clear(place.buffer, place.number + given,
                         transfer.count - size_min(given, transfer.count));
    }
    if (transfer.cuts) {
        parameters_cut(place.buffer, place.number + transfer.count);
    }
}

/* Every source is read before anything is stored, so that two positions can be swapped. */
bool perform_move(Machine *machine, const Command *command, Error *error) {
    Transfer *transfers =
        ARENA_NEW(&machine->run->scratch, Transfer, command_element_count(command), error);
    Place start;
    if (!transfers || !place_of_destination(machine, command->target, &start, error)) {
        return false;
    }
    size_t count = 0;
    for (const Element *element = command->elements; element; element = element->next) {
        if (!read_source(machine, element, &transfers[count++], error)) {
            return false;
        }
    }
    Place place = start;
    for (size_t i = 0; i < count; i++) {
        if (!watch_check(&machine->run->request.watch, error)) {
            return false;
        }
        apply(transfers[i], place);
        place.number += transfers[i].count;
    }
    return place_settle(machine, start, error);
}

typedef struct ValueList {
    Buffer text;
    size_t count;
} ValueList;

static void add_value(ValueList *list, Slice value) {
    buffer_append_repeated(&list->text, VALUE_MARK, list->count++ > 0);
    buffer_append(&list->text, value);
}

static void insert_value(Slice values, Slice value, ValueList *result) {
    Slice other;
    bool is_placed = value.length == 0;
    for (Fields all = fields_of(values, VALUE_MARK); fields_next(&all, &other);) {
        is_placed = is_placed || slice_equal(other, value);
    }
    for (Fields all = fields_of(values, VALUE_MARK); values.length && fields_next(&all, &other);) {
        if (!is_placed && slice_compare(value, other) < 0) {
            add_value(result, value);
            is_placed = true;
        }
        add_value(result, other);
    }
    if (!is_placed) {
        add_value(result, value);
    }
}

static void remove_value(Slice values, Slice value, ValueList *result) {
    Slice other;
    bool is_removed = false;
    for (Fields all = fields_of(values, VALUE_MARK); fields_next(&all, &other);) {
        if (!is_removed && slice_equal(other, value)) {
            is_removed = true;
        } else {
            add_value(result, other);
        }
    }
}

static bool edit_values(Machine *machine, const Command *command,
                        void (*edit)(Slice values, Slice value, ValueList *result), Error *error) {
    Place place;
    Slice value;
    if (!place_of_destination(machine, command->target, &place, error) ||
        !value_of(machine, command->value, &value, error)) {
        return false;
    }
    ValueList result = {0};
    edit(parameters_range(buffer_slice(place.buffer), place.number, 1), value, &result);
    if (!run_keep(machine->run, &result.text, &value, error)) {
        return false;
    }
    parameters_replace(place.buffer, place.number, 1, value);
    return place_settle(machine, place, error);
}

bool perform_add_value(Machine *machine, const Command *command, Error *error) {
    return edit_values(machine, command, insert_value, error);
}

bool perform_delete_value(Machine *machine, const Command *command, Error *error) {
    return edit_values(machine, command, remove_value, error);
}
