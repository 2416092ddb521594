#include "formats/depot/package/parse_document.h"

namespace migrascope::depot {

Document parseDocument(const SourceFilePtr &file)
{
    return file->path().endsWith(".json", Qt::CaseInsensitive) ? parseJson(Span::whole(file)) : parseYaml(file);
}

} // namespace migrascope::depot
