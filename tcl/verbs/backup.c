/* BACKUP "folder". */
#include "storage/backup.h"
#include "base/path.h"
#include "tcl/verbs.h"

#include <inttypes.h>

bool verb_backup(Request *request, Error *error) {
    if (request->words.count == 0 || request->words.words[0].text.length == 0) {
        error_set(error, 0, "BACKUP needs the path of a new folder, in quotes");
        error_hint(error, "for example BACKUP \"monday\"");
        return false;
    }
    if (!request_may_write_files(request, error)) {
        return false;
    }
    Slice folder = request->words.words[0].text;
    uint64_t size = 0;
    request_check_options(request, "");
    bool ok = verb_expect_end(request, 1, error) &&
              path_keep(request->scope.arena, &folder, error) &&
              request_begin(request, TRANSACTION_READ, error) &&
              backup_write(request->scope.transaction, folder.data, &request->watch, &size, error);
    return request_end(request, ok, error) &&
           request_say(request, 0, error, "ACCOUNT BACKED UP TO '%s': %" PRIu64 " BYTES.",
                       folder.data, size);
}
