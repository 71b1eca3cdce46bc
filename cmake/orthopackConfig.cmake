include(CMakeFindDependencyMacro)
# The library is static, so its users link what it links.
find_dependency(Threads)
find_dependency(TBB)
find_dependency(hwy)
include(${CMAKE_CURRENT_LIST_DIR}/orthopackTargets.cmake)
