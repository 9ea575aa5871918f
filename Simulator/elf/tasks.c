#include "elf/tasks.h"

#include "board/bursts.h"

static struct tasks {
    const cpu *cpu;
    session_statistics totals;
    uint32_t entries[SESSION_MAX_TASKS];
    bool kernel_started;
    session_task *running;
    uint32_t return_address;
    sim_time began;
} tasks;

static uint64_t larger(uint64_t first, uint64_t second)
{
    return first > second ? first : second;
}

void tasks_open(const cpu *processor)
{
    const image_description *facts = &processor->image->facts;
    tasks = (struct tasks){.cpu = processor};
    for (uint32_t row = facts->task_table;
         tasks.totals.task_count < SESSION_MAX_TASKS && cpu_read_word(tasks.cpu, row + facts->task_name_offset) != 0;
         row += facts->task_size) {
        const unsigned index = tasks.totals.task_count++;
        session_task *task = &tasks.totals.tasks[index];
        cpu_read_text(tasks.cpu, cpu_read_word(tasks.cpu, row + facts->task_name_offset), task->name,
                      sizeof(task->name));
        tasks.entries[index] = cpu_read_word(tasks.cpu, row + facts->task_entry_offset) & ~1U;
        core_watch(tasks.cpu->core, tasks.entries[index]);
    }
}

/* Tasks may share a function, so the id in the handle that it is given says which one this is. */
static void begin_run(uint32_t address)
{
    const uint8_t *handle = core_memory(tasks.cpu->core, core_get(tasks.cpu->core, CORE_R0), 1);
    unsigned index = 0;
    while (index < tasks.totals.task_count && (tasks.entries[index] != address || handle == NULL ||
                                               *handle != (uint8_t)tasks.totals.tasks[index].name[0])) {
        index++;
    }
    if (index == tasks.totals.task_count) {
        return;
    }
    tasks.kernel_started = true;
    tasks.running = &tasks.totals.tasks[index];
    tasks.running->runs++;
    tasks.return_address = core_get(tasks.cpu->core, CORE_LR) & ~1U;
    tasks.began = clock_now();
    board_task_run_begin();
    core_watch(tasks.cpu->core, tasks.return_address);
}

static void end_run(void)
{
    board_task_run_end();
    tasks.running->longest_run_ns = larger(tasks.running->longest_run_ns, clock_now() - tasks.began);
    tasks.running = NULL;
}

void tasks_meet_watch(void)
{
    const uint32_t address = core_get(tasks.cpu->core, CORE_PC);
    if (tasks.running == NULL) {
        begin_run(address);
    } else if (address == tasks.return_address) {
        end_run();
    }
}

uint8_t tasks_running_id(void)
{
    return tasks.running != NULL ? (uint8_t)tasks.running->name[0] : 0;
}

static void add_kernel_counts(session_statistics *sum)
{
    const image_description *facts = &tasks.cpu->image->facts;
    if (!tasks.kernel_started || facts->statistics == 0) {
        return;
    }
    for (unsigned index = 0; index < sum->task_count; index++) {
        const uint32_t counts = cpu_read_word(tasks.cpu, facts->statistics) + index * facts->statistics_size;
        sum->tasks[index].queue_peak =
            larger(sum->tasks[index].queue_peak, cpu_read_word(tasks.cpu, counts + facts->queue_peak_offset));
        sum->tasks[index].refused += cpu_read_word(tasks.cpu, counts + facts->refused_offset);
    }
}

void tasks_end_boot(void)
{
    if (tasks.running != NULL) {
        end_run();
    }
    add_kernel_counts(&tasks.totals);
    tasks.kernel_started = false;
}

void tasks_statistics(session_statistics *statistics)
{
    *statistics = tasks.totals;
    statistics->max_writes_per_run = board_most_writes_per_run();
    add_kernel_counts(statistics);
}
