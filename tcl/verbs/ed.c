/* ED, EDIT and EDIT-LIST: each item in turn, in the user's editor or in the line editor. */
#include "tcl/editor/line_editor.h"
#include "tcl/verbs.h"
#include "tcl/verbs/item_list.h"

typedef struct Editing {
    Shell *shell;
    ItemList *list;
    bool is_ended;
} Editing;

static bool run_editor(Shell *shell, Edit *edit, Error *error) {
    const Request *request = edit->request;
    const Front *front = &shell->front;
    bool has_person = shell_asks_person(shell);
    bool has_editor = has_person && front->has_screen && !request->read_only &&
                      !has_option(&request->words.options, 'L');
    if (has_editor && !front->attendant->edit(front->context, edit, &has_editor, error)) {
        return false;
    }
    return has_editor || line_edit(edit, has_person, error);
}

static bool edit_item(void *context, ListEntry entry, Error *error) {
    Editing *editing = context;
    ItemList *list = editing->list;
    if (editing->is_ended) {
        return true;
    }
    Edit edit = {.request = list->request, .file = list->name, .id = entry.value};
    bool is_named = list->origin == ITEMS_TYPED && list->own.count == 1;
    bool ok = edit_read(&edit, error) &&
              (is_named || request_say(list->request, 0, error, "%.*s", SLICE_ARGS(edit.id))) &&
              run_editor(editing->shell, &edit, error) &&
              (!shell_asks_person(editing->shell) || edit_check_definition(&edit, error));
    editing->is_ended = edit.ends_verb;
    edit_release(&edit);
    return ok;
}

static bool edit_items(Shell *shell, ItemList *list, Error *error) {
    Editing editing = {.shell = shell, .list = list};
    bool ok = item_list_begin(list, TRANSACTION_READ, error);
    return request_end(list->request, ok, error) &&
           item_list_walk(list, edit_item, &editing, error);
}

bool verb_ed(Shell *shell, Request *request, Error *error) {
    ItemList list;
    request_check_options(request, "L");
    bool ok = item_list_read(&list, request, error) && edit_items(shell, &list, error);
    return item_list_finish(&list, ok, error);
}

bool verb_edit_list(Shell *shell, Request *request, Error *error) {
    ItemList list;
    request_check_options(request, "FL");
    bool ok = item_list_read_saved(&list, request, error) && edit_items(shell, &list, error);
    return item_list_finish(&list, ok, error);
}
