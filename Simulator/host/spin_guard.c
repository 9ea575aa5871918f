/* Notices CPU time passing. A debugger's pauses and a slow machine's waits do not count. */
#include "host/internal.h"

#ifdef _WIN32

void spin_guard_start(void (*check)(void))
{
    (void)check;
}

#else

#include <pthread.h>
#include <signal.h>
#include <sys/time.h>

static void (*on_check)(void);
static pthread_t firmware_thread;

static void on_signal(int number)
{
    if (pthread_equal(pthread_self(), firmware_thread)) {
        on_check();
    } else {
        pthread_kill(firmware_thread, number);
    }
}

void spin_guard_start(void (*check)(void))
{
    if (on_check != NULL) {
        return;
    }
    on_check = check;
    firmware_thread = pthread_self();
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_NODEFER};
    sigaction(SIGVTALRM, &action, NULL);
    const struct timeval period = {.tv_usec = 1000000 / SPIN_CHECKS_A_SECOND};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

#endif
