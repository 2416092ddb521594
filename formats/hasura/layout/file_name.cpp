#include "formats/hasura/layout/file_name.h"

#include <QRegularExpression>

namespace migrascope::hasura {

std::optional<FileName> FileName::parse(const QString &fileName)
{
    static const QRegularExpression pattern(R"(\A([0-9]+)_(.*)\.(down|up)\.(.*)\z)");
    const QRegularExpressionMatch match = pattern.match(fileName);
    if (!match.hasMatch())
        return std::nullopt;
    const Direction direction = match.capturedView(3) == u"up" ? Direction::Up : Direction::Down;
    return FileName{match.captured(1), match.captured(2), direction, match.captured(4)};
}

std::optional<FileName> FileName::parse(const QString &folderName, const QString &fileName)
{
    return parse(folderName + u'.' + fileName);
}

std::optional<quint64> FileName::version() const
{
    bool fits = false;
    const quint64 number = digits.toULongLong(&fits);
    return fits ? std::optional(number) : std::nullopt;
}

bool FileName::hasGeneratedVersion() const
{
    return (digits.size() == 13 || digits.size() == 19) && !digits.startsWith(u'0');
}

bool startsWithVersion(const QString &name)
{
    static const QRegularExpression pattern(R"(\A[0-9]+_)");
    return pattern.match(name).hasMatch();
}

} // namespace migrascope::hasura
