#pragma once

namespace migrascope {

/// Call it before any use of libgit2. Safe on any thread, any number of times.
void startGitLibrary();

} // namespace migrascope
