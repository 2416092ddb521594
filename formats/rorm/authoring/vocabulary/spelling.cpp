#include "formats/rorm/authoring/vocabulary/spelling.h"

#include "formats/document/toml_editing.h"

#include <ranges>

namespace migrascope::rorm {

Spelling spellingOf(const MigrationFile &file)
{
    return file.isPublished && file.dependency.kind != Node::Kind::Integer ? Spelling::Published : Spelling::Released;
}

Spelling spellingOf(const Chain &chain)
{
    for (const Link &link : std::views::reverse(chain)) {
        if (!link.file->hasUnknownPlace)
            return spellingOf(*link.file);
    }
    return Spelling::Released;
}

QString nameOf(Annotation::Kind kind, Spelling spelling)
{
    return spelling == Spelling::Published ? publishedAnnotationNames().at(static_cast<int>(kind)) : nameOf(kind);
}

Node linkTo(const QString &stem, Spelling spelling)
{
    return spelling == Spelling::Published ? textNode(stem)
                                           : numberNode(stem.section('_', 0, 0).section('.', 0, 0).toInt());
}

void setParent(TomlEditor &editor, const QString &stem, Spelling spelling)
{
    editor.set({"Migration", "Initial"}, flagNode(stem.isEmpty()));
    if (stem.isEmpty() && spelling == Spelling::Released)
        editor.remove({"Migration", "Dependency"});
    else
        editor.set({"Migration", "Dependency"}, linkTo(stem, spelling), "Initial");
}

} // namespace migrascope::rorm
