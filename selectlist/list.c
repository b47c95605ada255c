#include "selectlist/list.h"

#include "base/item.h"

enum {
    POSITION_DIGITS = 3
};

void list_release(SelectList *list) {
    spool_release(&list->text);
    list->count = 0;
}

void list_encode(Buffer *text, ListEntry entry) {
    buffer_append(text, entry.value);
    size_t position = entry.position;
    char *end = position - 1 < 999 ? buffer_reserve(text, POSITION_DIGITS + 2) : NULL;
    if (end) { /* only for speed */
        end[0] = VALUE_MARK;
        end[1] = (char)('0' + position / 100);
        end[2] = (char)('0' + position / 10 % 10);
        end[3] = (char)('0' + position % 10);
        text->length += POSITION_DIGITS + 1;
    } else if (position > 0) {
        buffer_append_byte(text, VALUE_MARK);
        buffer_append_number(text, position, POSITION_DIGITS);
    }
    buffer_append_byte(text, ATTRIBUTE_MARK);
}

void list_encode_values(Buffer *text, Slice attribute, size_t position) {
    while (attribute.length > 0) {
        size_t end = marks_first(attribute);
        if (end > 0) {
            list_encode(text, (ListEntry){slice_take(attribute, end), position});
        }
        attribute = slice_drop(attribute, end + 1);
    }
}

bool list_add(SelectList *list, ListEntry entry, Error *error) {
    list_encode(&list->text.newer, entry);
    list->count++;
    return spool_settle(&list->text, error);
}

bool list_add_text(SelectList *list, Slice text, Error *error) {
    list->count += slice_count(text, ATTRIBUTE_MARK);
    return spool_append(&list->text, text, error);
}

bool list_add_part(SelectList *list, const SelectList *from, uint64_t start, uint64_t end,
                   Error *error) {
    Buffer block = {0};
    bool ok = true;
    for (; ok && start < end; start += block.length) {
        buffer_reset(&block);
        ok = spool_read(&from->text, start, size_min((size_t)(end - start), LIST_BLOCK_SIZE),
                        &block, error) &&
             list_add_text(list, buffer_slice(&block), error);
    }
    buffer_release(&block);
    return ok;
}

static bool read_position(Slice attribute, ListEntry *entry) {
    size_t end = marks_first(attribute);
    Slice digits = slice_drop(attribute, end + 1);
    entry->value = slice_take(attribute, end);
    return end > 0 && digits.length >= POSITION_DIGITS && attribute.data[end] == VALUE_MARK &&
           slice_to_count(digits, ITEM_SIZE_LIMIT, &entry->position) && entry->position > 0;
}

bool list_add_item(SelectList *list, Slice body, Error *error) {
    Buffer *text = &list->text.newer;
    Fields attributes = fields_of(body, ATTRIBUTE_MARK);
    for (Slice attribute; fields_next(&attributes, &attribute);) {
        size_t start = text->length;
        ListEntry entry;
        if (read_position(attribute, &entry)) {
            list_encode(text, entry);
        } else {
            list_encode_values(text, attribute, 0);
        }
        list->count += slice_count(slice_drop(buffer_slice(text), start), ATTRIBUTE_MARK);
        if (!spool_settle(&list->text, error)) {
            return false;
        }
    }
    return true;
}

bool list_read_block(const SelectList *list, uint64_t *offset, size_t size, Buffer *block,
                     Error *error) {
    buffer_reset(block);
    size_t whole = 0;
    while (whole == 0 && *offset + block->length < spool_size(&list->text)) {
        size_t start = block->length;
        if (!spool_read(&list->text, *offset + start, size, block, error)) {
            return false;
        }
        for (size_t end = block->length; end > start && whole == 0; end--) {
            whole = block->data[end - 1] == ATTRIBUTE_MARK ? end : 0;
        }
    }
    block->length = whole;
    *offset += whole;
    return true;
}

bool list_take_entry(Slice *text, ListEntry *entry) {
    if (text->length == 0) {
        return false;
    }
    size_t end = marks_first(*text);
    *entry = (ListEntry){slice_take(*text, end), 0};
    if (text->data[end] == VALUE_MARK) {
        for (end++; is_digit(text->data[end]); end++) {
            entry->position = entry->position * 10 + (size_t)(text->data[end] - '0');
        }
    }
    *text = slice_drop(*text, end + 1);
    return true;
}

bool list_reader_next(ListReader *reader, ListEntry *entry, bool *found, Error *error) {
    if (reader->rest.length == 0) {
        if (!list_read_block(reader->list, &reader->offset, LIST_BLOCK_SIZE, &reader->block,
                             error)) {
            return false;
        }
        reader->rest = buffer_slice(&reader->block);
    }
    *found = list_take_entry(&reader->rest, entry);
    return true;
}

void list_reader_release(ListReader *reader) {
    buffer_release(&reader->block);
}
