#include "tcl/help/entries.h"

#include "base/one_of.h"

#define GROUP_MARK SLICE("# ")
#define ENTRY_MARK SLICE("= ")

static Slice take_line(Slice *text) {
    Slice line = slice_field(*text, '\n', 1);
    *text = slice_drop(*text, line.length + 1);
    return line;
}

static Slice take_body(Slice *text) {
    Slice body = *text;
    while (text->length > 0 && !slice_starts_with(*text, GROUP_MARK) &&
           !slice_starts_with(*text, ENTRY_MARK)) {
        (void)take_line(text);
    }
    body.length -= text->length;
    while (slice_ends_with(body, SLICE("\n"))) {
        body.length--;
    }
    return body;
}

bool help_next(HelpCursor *cursor) {
    HelpEntry *entry = &cursor->entry;
    while (cursor->rest.length > 0 || cursor->next_file < help_file_count) {
        if (cursor->rest.length == 0) {
            const HelpFile *file = &help_files[cursor->next_file++];
            cursor->rest = (Slice){(const char *)file->bytes, file->length};
        }
        Slice line = take_line(&cursor->rest);
        if (slice_starts_with(line, GROUP_MARK)) {
            line = slice_drop(line, GROUP_MARK.length);
            entry->kind = slice_field(line, ' ', 1);
            entry->group = slice_drop(line, entry->kind.length + 1);
        } else if (slice_starts_with(line, ENTRY_MARK)) {
            entry->names = slice_drop(line, ENTRY_MARK.length);
            entry->body = take_body(&cursor->rest);
            return true;
        }
    }
    return false;
}

bool help_entry_is_named(const HelpEntry *entry, Slice name) {
    return is_one_of(name, entry->names);
}
