# Part of CMakeLists.txt: adds the STM32 port for UPANEL_BOARD, with its start-up code and linker scripts.
set(port "${CMAKE_CURRENT_SOURCE_DIR}/Hardware/STM32")
set(chip "${port}/${UPANEL_BOARD}")
if(NOT EXISTS "${chip}/chip.mk")
    file(GLOB boards RELATIVE "${port}" "${port}/*/chip.mk")
    string(REGEX REPLACE "/chip.mk;?" " " boards "${boards}")
    message(FATAL_ERROR "UPANEL_BOARD=${UPANEL_BOARD}: no such board; there are ${boards}")
endif()
if(NOT CMAKE_OBJCOPY MATCHES "^(.*arm-none-eabi-)objcopy")
    message(FATAL_ERROR "UPANEL_BOARD needs arm-none-eabi-gcc: configure a new build folder with "
                        "-DCMAKE_TOOLCHAIN_FILE=${CMAKE_CURRENT_LIST_DIR}/arm-none-eabi.cmake")
endif()
set_target_properties(upanel PROPERTIES UPANEL_CROSS "${CMAKE_MATCH_1}" UPANEL_BOARD "${UPANEL_BOARD}")

file(READ "${chip}/chip.mk" facts)
string(REGEX REPLACE ".*CHIP_CPU := ([a-z0-9+-]+).*" "\\1" cpu "${facts}")
string(REGEX REPLACE ".*CHIP_RAM_BYTES := ([0-9]+).*" "\\1" ram_bytes "${facts}")
set(cpu_flags -mcpu=${cpu} -mthumb -mfloat-abi=soft)
if(NOT CMAKE_C_FLAGS MATCHES "nano.specs") # the compiler refuses it twice
    list(APPEND cpu_flags --specs=nano.specs)
endif()

# A driver that is never called stays in the archive, with its interrupt handler. The others must always be linked.
set(always_linked "${port}/startup.c" "${port}/image_description.c" "${CMAKE_CURRENT_SOURCE_DIR}/Hardware/board_description.c"
    "${CMAKE_CURRENT_SOURCE_DIR}/Tools/firmware/size_facts.c")
if(CMAKE_INTERPROCEDURAL_OPTIMIZATION OR CMAKE_C_FLAGS MATCHES "-flto")
    list(APPEND always_linked "${port}/libc.c") # the C library asks for it too late to get it from the archive
endif()
file(GLOB drivers CONFIGURE_DEPENDS "${port}/*.c" "${chip}/*.c")
list(REMOVE_ITEM drivers ${always_linked})
target_sources(upanel PRIVATE ${drivers} INTERFACE ${always_linked})
set_source_files_properties("${port}/wiring_check.c" PROPERTIES COMPILE_OPTIONS -fno-lto) # or it would never warn

target_include_directories(upanel PUBLIC "${port}" "${chip}")
target_compile_definitions(upanel PUBLIC HW_RAM_BYTES=${ram_bytes})
target_compile_options(upanel PUBLIC ${cpu_flags} -ffunction-sections -fdata-sections PRIVATE -Os)
target_link_options(upanel INTERFACE ${cpu_flags} -nostartfiles "-T${chip}/memory.ld" "-T${port}/sections.ld"
                    -ffunction-sections -fdata-sections -Wl,--gc-sections,--no-check-sections,-n)

# The port comes again after the C library, so that its libc.c wins over the stubs in libnosys.
target_link_libraries(upanel INTERFACE -Wl,--start-group m c_nano "$<TARGET_FILE:upanel>" nosys -Wl,--end-group)

# After each link: fails if the image does not fit, and otherwise writes <target>.bin and .hex beside it.
function(upanel_firmware target)
    get_target_property(cross upanel UPANEL_CROSS)
    get_target_property(board upanel UPANEL_BOARD)
    get_target_property(home upanel SOURCE_DIR)
    if(NOT DEFINED UPANEL_STACK_BYTES)
        set(UPANEL_STACK_BYTES 1440)
    endif()
    set(elf "$<TARGET_FILE:${target}>")
    set(stem "$<TARGET_FILE_DIR:${target}>/${target}")
    set(map "${CMAKE_CURRENT_BINARY_DIR}/${target}.map")
    set_target_properties(${target} PROPERTIES SUFFIX .elf)
    target_link_options(${target} PRIVATE "-Wl,-Map=${map}")
    add_custom_command(TARGET ${target} POST_BUILD VERBATIM
        COMMAND "${CMAKE_COMMAND}" -E remove -f "${stem}.bin" "${stem}.hex"
        COMMAND "${CMAKE_COMMAND}" -E env "CROSS=${cross}" sh "${home}/Tools/firmware/sizes.sh" "${elf}" ${board} ${UPANEL_STACK_BYTES}
                "${map}" "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMAND "${CMAKE_COMMAND}" -E env "NM=${cross}nm" sh "${home}/Tools/firmware/pins.sh" "${elf}"
        COMMAND "${cross}objcopy" -O binary --gap-fill 0xff "${elf}" "${stem}.bin"
        COMMAND "${cross}objcopy" -O ihex "${elf}" "${stem}.hex")
endfunction()
