#include "formats/revisium/runbook/name_pool.h"

#include <QStringList>

#include <algorithm>

namespace migrascope::revisium {
namespace {

constexpr qsizetype longestNameInBytes = 63;
/// MariaDB names a file after each table, with five bytes for any character but a letter, a digit or `_`.
constexpr qsizetype mostEscapesInFileName = 40;

QStringList systemColumnsOf(Dialect dialect)
{
    if (dialect == Dialect::Postgres)
        return {"tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"};
    if (dialect == Dialect::MySql)
        return {"db_row_id", "db_trx_id", "db_roll_ptr", "fts_doc_id"};
    return {};
}

} // namespace

NamePool::NamePool(Dialect dialect, Of what) : m_dialect(dialect), m_what(what)
{
    for (const QString &name : what == Of::Columns ? systemColumnsOf(dialect) : QStringList())
        m_taken << name;
}

QString NamePool::claim(const QString &name, const QString &suffix)
{
    const QString whole = cleaned(name);
    for (int number = 1;; ++number) {
        const QString end = suffix + (number == 1 ? QString() : '_' + QString::number(number));
        QString stem = m_dialect == Dialect::Sqlite ? whole : whole.left(longestNameInBytes);
        while (!fits(stem + end) || (!stem.isEmpty() && stem.back().isHighSurrogate()))
            stem.chop(1);
        if (!m_taken.contains(folded(stem + end))) {
            m_taken << folded(stem + end);
            return stem + end;
        }
    }
}

QString NamePool::folded(const QString &name) const
{
    if (m_dialect == Dialect::Postgres)
        return name;
    if (m_dialect == Dialect::Sqlite)
        return name.toLower();
    return name.toLower().normalized(QString::NormalizationForm_D).removeIf([](QChar each) { return each.isMark(); });
}

QString NamePool::cleaned(const QString &name) const
{
    QString result = name.isEmpty() ? "_" : name;
    for (QChar &each : result) {
        if (each.category() == QChar::Other_Control || (m_dialect == Dialect::MySql && each.isSurrogate()))
            each = '_';
    }
    const QString enginesOwn = m_dialect == Dialect::Postgres ? "pg_" : m_dialect == Dialect::MySql ? "#" : "sqlite_";
    if (m_what == Of::Tables && folded(result + '_').startsWith(enginesOwn))
        result.prepend('_');
    if (m_dialect == Dialect::MySql && result.back().isSpace())
        result += '_';
    return result;
}

bool NamePool::fits(const QString &name) const
{
    if (m_dialect == Dialect::Sqlite)
        return true;
    const auto isEscaped = [](QChar each) { return each.unicode() > 127 || (!each.isLetterOrNumber() && each != '_'); };
    if (m_dialect == Dialect::MySql &&
        (name.endsWith(' ') ||
         (m_what == Of::Tables && std::ranges::count_if(name, isEscaped) > mostEscapesInFileName)))
        return false;
    return name.toUtf8().size() <= longestNameInBytes;
}

} // namespace migrascope::revisium
