#include "formats/depot/package/parse_document.h"

#include "formats/document/json_cursor.h"
#include "formats/document/yaml_cursor.h"

namespace migrascope::depot {

bool isJsonFile(const QString &path)
{
    return path.endsWith(".json", Qt::CaseInsensitive);
}

Document parseDocument(const SourceFilePtr &file)
{
    return isJsonFile(file->path()) ? parseJson(Span::whole(file)) : parseYaml(file);
}

Node sketchDocument(const SourceFilePtr &file)
{
    return isJsonFile(file->path()) ? JsonCursor::at(Span::whole(file), 0).root : yamlCursorAt(file, 0).root;
}

} // namespace migrascope::depot
