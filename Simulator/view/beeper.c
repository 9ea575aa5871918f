#include "view/beeper.h"

#include <SDL.h>

#include "board/board.h"

#define SAMPLE_RATE 44100
#define BUZZER_HZ 2000
#define LOWEST_HZ 40
#define HIGHEST_HZ 16000
#define LOUDNESS 4000

static struct {
    board_listener listener;
    bool fitted, on, was_on;
    sim_time last_rise;
    int pulse_hz; /* from the last two rising edges; 0 when they were too far apart */
    SDL_AudioDeviceID device;
    void *alsa;
    SDL_atomic_t playing_hz;
    uint32_t phase; /* this and the next belong to the audio thread */
    int volume;
} beeper;

static void part_changed(void *context, unsigned part, bool on)
{
    (void)context;
    if (board_describe()->parts[part].kind != BOARD_PART_BEEPER) {
        return;
    }
    if (on && clock_now() > beeper.last_rise) {
        const sim_time hz = (SIM_S + (clock_now() - beeper.last_rise) / 2) / (clock_now() - beeper.last_rise);
        beeper.pulse_hz = hz < LOWEST_HZ ? 0 : hz > HIGHEST_HZ ? HIGHEST_HZ : (int)hz;
        beeper.last_rise = clock_now();
    }
    beeper.on = on;
    beeper.was_on |= on;
}

static void fill_audio(void *context, Uint8 *stream, int length)
{
    (void)context;
    const int hz = SDL_AtomicGet(&beeper.playing_hz);
    const uint32_t step = (uint32_t)(((uint64_t)hz << 32) / SAMPLE_RATE);
    for (int at = 0; at + 2 <= length; at += 2) {
        const int goal = hz != 0 ? LOUDNESS : 0;
        beeper.volume += beeper.volume < goal ? 50 : beeper.volume > goal ? -50 : 0; /* a ramp, so no click */
        beeper.phase += step;
        const int16_t sample = (int16_t)(beeper.phase >> 31 ? beeper.volume : -beeper.volume);
        SDL_memcpy(&stream[at], &sample, sizeof sample);
    }
}

static void ignore_alsa_error(const char *file, int line, const char *function, int code, const char *format, ...)
{
    (void)file, (void)line, (void)function, (void)code, (void)format;
}

/* ALSA prints a page of errors where there is no sound card. */
static void quieten_alsa(void)
{
    int (*set_handler)(void (*)(const char *, int, const char *, int, const char *, ...)) = NULL;
    beeper.alsa = SDL_LoadObject("libasound.so.2");
    void *symbol = beeper.alsa ? SDL_LoadFunction(beeper.alsa, "snd_lib_error_set_handler") : NULL;
    SDL_memcpy(&set_handler, &symbol, sizeof set_handler);
    if (set_handler) {
        set_handler(ignore_alsa_error);
    }
}

void beeper_open(void)
{
    SDL_zero(beeper);
    for (unsigned part = 0; part < board_part_count(); part++) {
        beeper.fitted |= board_describe()->parts[part].kind == BOARD_PART_BEEPER;
    }
    if (!beeper.fitted) {
        return;
    }
    beeper.listener.part_changed = part_changed;
    board_listen(&beeper.listener);
    quieten_alsa();
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0) {
        const SDL_AudioSpec wanted = {
            .freq = SAMPLE_RATE, .format = AUDIO_S16SYS, .channels = 1, .samples = 512, .callback = fill_audio};
        beeper.device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
        SDL_PauseAudioDevice(beeper.device, 0);
    }
}

void beeper_close(void)
{
    if (beeper.fitted) {
        board_unlisten(&beeper.listener);
        SDL_CloseAudioDevice(beeper.device);
        SDL_UnloadObject(beeper.alsa);
    }
    SDL_zero(beeper);
}

bool beeper_update(bool muted)
{
    const bool pulsing = beeper.pulse_hz != 0 && clock_now() - beeper.last_rise <= SIM_S / LOWEST_HZ;
    const int hz = pulsing ? beeper.pulse_hz : beeper.was_on ? BUZZER_HZ : 0;
    beeper.was_on = beeper.on;
    SDL_AtomicSet(&beeper.playing_hz, muted ? 0 : hz);
    return hz != 0;
}
