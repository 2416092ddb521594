#include "models/source/tr.h"
#include "views/editor/builtin_styler.h"

namespace migrascope {

std::unique_ptr<Styler> createStyler(const Syntax &syntax, const QPalette &palette)
{
    return std::make_unique<BuiltinStyler>(syntax, palette);
}

QString highlighterName()
{
    return Tr::tr("built in");
}

} // namespace migrascope
