cmake_minimum_required(VERSION 3.13)
project(consumer C)

set(UPANEL_CONFIG_DIR settings)
add_subdirectory("${UPANEL}" upanel)

add_executable(consumer app.c)
target_link_libraries(consumer PRIVATE upanel::upanel)
if(UPANEL_BOARD)
    upanel_firmware(consumer)
else()
    target_sources(consumer PRIVATE own_port.c)
endif()
