#include "formats/golang_migrate/file_name.h"

#include <QRegularExpression>

namespace migrascope::golang_migrate {

std::optional<FileName> FileName::parse(const QString &name)
{
    const qsizetype digits =
        std::ranges::find_if(name, [](QChar each) { return each < '0' || each > '9'; }) - name.begin();
    const qsizetype up = name.lastIndexOf(u".up.");
    const qsizetype down = name.lastIndexOf(u".down.");
    const qsizetype marker = std::max(up, down);
    if (digits == 0 || marker < 0 || name[digits] != '_')
        return std::nullopt;
    bool fits = false;
    const quint64 version = QStringView(name).first(digits).toULongLong(&fits);
    return FileName{fits ? std::optional(version) : std::nullopt, name.mid(digits + 1, marker - digits - 1),
                    up > down ? Direction::Up : Direction::Down, name.mid(name.indexOf('.', marker + 1) + 1)};
}

bool FileName::hasSqlExtension() const
{
    static const QStringList usual{"sql", "pgsql", "psql", "mysql", "sqlite", "ddl"};
    return usual.contains(extension, Qt::CaseInsensitive);
}

QString fileNameOf(const QString &digits, const QString &title, Direction direction, const QString &extension)
{
    return digits + '_' + title + (direction == Direction::Up ? ".up." : ".down.") + extension;
}

bool looksLikeMigration(const QString &name)
{
    static const QRegularExpression nearMiss(R"(^[v_ ]?\d.*\.sql$|[._-](up|down)(\.sql)?$)",
                                             QRegularExpression::CaseInsensitiveOption);
    return !name.startsWith('.') && nearMiss.match(name).hasMatch();
}

} // namespace migrascope::golang_migrate
