#pragma once

#include "models/items/workspace_loader.h"

namespace migrascope {

struct Arguments {
    LoadRequest request{};
    QString migration{};
    QString page{};

    /// Those of the running application. Ends the program for --help and --version.
    static tl::expected<Arguments, QString> parse(const Formats &formats);
};

} // namespace migrascope
