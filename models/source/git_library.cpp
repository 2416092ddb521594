#include "models/source/git_library.h"

#include <git2.h>

namespace migrascope {

void startGitLibrary()
{
    [[maybe_unused]] static const int started = git_libgit2_init();
}

} // namespace migrascope
