#include "formats/depot/package/parse_document.h"

namespace migrascope::depot {

namespace {

/// One byte, like the question mark that it stands for, so that no position moves.
constexpr char questionMask = '\x1f';

void unmask(Node &node, const SourceFilePtr &file)
{
    node.text.replace(QLatin1Char(questionMask), u'?');
    node.key.replace(QLatin1Char(questionMask), u'?');
    node.span.file = file;
    if (node.keySpan.isValid())
        node.keySpan.file = file;
    for (Node &child : node.children)
        unmask(child, file);
}

} // namespace

Document parseDocument(const SourceFilePtr &file)
{
    if (file->path().endsWith(".json", Qt::CaseInsensitive))
        return parseJson(Span::whole(file));
    Document document = parseYaml(file);
    if (!document.error || !file->text().contains('?') || file->text().contains(questionMask))
        return document;

    // YAML allows `{a: b ?? c}` and `{type: string?}`, but yaml-cpp ends the value at the question mark.
    Document masked =
        parseYaml(SourceFile::fromBytes(file->path(), QByteArray(file->text()).replace('?', questionMask)));
    if (masked.error && masked.error->span.begin <= document.error->span.begin)
        return document;
    unmask(masked.root, file);
    if (masked.error)
        masked.error->span.file = file;
    return masked;
}

} // namespace migrascope::depot
