#include "formats/depot/rows/row_reader.h"

#include "formats/depot/rows/storing.h"
#include "formats/document/document.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

/// Past the closing brace. An object that is never closed ends at the next brace that cannot start one of its values.
int endOfRow(const SourceFile &file, int begin)
{
    const QByteArray &text = file.text();
    int depth = 0;
    bool isInString = false;
    char previous = 0;
    for (int at = begin; at < text.size(); ++at) {
        const char byte = text[at];
        if (isInString) {
            at += byte == '\\' ? 1 : 0;
            isInString = byte != '"' && byte != '\n';
        } else if (byte == '{' && depth > 0 && !QByteArrayView(":,[").contains(previous)) {
            return at;
        } else if (byte == '{' || byte == '}') {
            depth += byte == '{' ? 1 : -1;
            if (depth == 0)
                return at + 1;
        } else {
            isInString = byte == '"';
        }
        previous = QChar::isSpace(static_cast<uchar>(byte)) ? previous : byte;
    }
    return static_cast<int>(text.size());
}

} // namespace

SampleRows readRows(const QString &text, qsizetype mostRows)
{
    const SourceFilePtr file = SourceFile::fromBytes({}, text.toUtf8());
    const QByteArray &bytes = file->text();
    SampleRows result;
    const auto complain = [&](int offset, const QString &message) {
        if (result.problem.isEmpty())
            result.problem = Tr::tr("Line %1: %2").arg(QString::number(file->positionAt(offset).line), message);
    };
    for (int at = 0; at < bytes.size();) {
        if (bytes[at] != '{') {
            if (!QByteArrayView("[], \t\r\n").contains(bytes[at]))
                complain(at, Tr::tr("A row must be a JSON object, in braces"));
            ++at;
            continue;
        }
        if (result.rows.size() == mostRows) {
            complain(at, Tr::tr("Only the first %n row(s) are tried", nullptr, static_cast<int>(mostRows)));
            break;
        }
        const int end = endOfRow(*file, at);
        const Document row = parseJson({file, at, end});
        if (row.error) {
            const int last = at + static_cast<int>(bytes.mid(at, end - at).trimmed().size()) - 1;
            complain(std::min(row.error->span.begin, last), row.error->message);
        } else {
            result.rows.append({valueOfNode(row.root).fields(), {}});
            for (const Node &child : row.root.children)
                result.rows.last().keys << child.key;
        }
        at = end;
    }
    return result;
}

} // namespace migrascope::depot
