#include "lib/claim.h"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Claim *claims;

static bool is_claimed(const char *folder) {
    for (const Claim *claim = claims; claim; claim = claim->next) {
        if (claim->process == getpid() && account_is_in(claim->account, folder)) {
            return true;
        }
    }
    return false;
}

/* If its file took the number of a standard stream that the host has closed, a stray printf would
 * write over the account. */
static Account *open_clear_of_streams(const char *folder, AccountMode mode, Error *error) {
    int stand_ins[STDERR_FILENO + 1];
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        stand_ins[i] = open("/dev/null", O_RDONLY | O_CLOEXEC);
    }
    Account *account = account_open(folder, mode, error);
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        if (stand_ins[i] >= 0) {
            (void)close(stand_ins[i]);
        }
    }
    return account;
}

bool claim_open(Claim *claim, const char *folder, AccountMode mode, Error *error) {
    pthread_mutex_lock(&lock);
    Account *account = NULL;
    if (is_claimed(folder)) {
        error_set(error, 0, "the account %s is already open in this process", folder);
        error_hint(error, "share that handle, or use another process");
    } else if ((account = open_clear_of_streams(folder, mode, error))) {
        *claim = (Claim){claims, account, getpid()};
        claims = claim;
    }
    pthread_mutex_unlock(&lock);
    return account != NULL;
}

void claim_close(Claim *claim) {
    pthread_mutex_lock(&lock);
    for (Claim **link = &claims; *link; link = &(*link)->next) {
        if (*link == claim) {
            *link = claim->next;
            break;
        }
    }
    account_close(claim->account);
    *claim = (Claim){0};
    pthread_mutex_unlock(&lock);
}
