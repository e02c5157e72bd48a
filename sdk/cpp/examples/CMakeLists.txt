# A project of its own, which builds against an installed volmon.
cmake_minimum_required(VERSION 3.18)
project(watch_index LANGUAGES CXX)

find_package(volmon REQUIRED)

add_executable(watch_index watch_index.cc)
target_link_libraries(watch_index PRIVATE volmon::client)
