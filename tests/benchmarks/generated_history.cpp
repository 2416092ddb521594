#include "tests/benchmarks/generated_history.h"

#include <QRandomGenerator>

namespace migrascope::testing {
namespace {

struct UpAndDown {
    QString up;
    QString down;
};

class HistoryGenerator {
public:
    UpAndDown next(int number)
    {
        if (number % 5 == 1)
            return newTable("t" + QString::number(number));
        if (m_spareColumns.isEmpty() || below(2) == 0) {
            m_spareColumns.append({m_tables.at(below(m_tables.size())), "c" + QString::number(number)});
            return filledIn({"ALTER TABLE @t ADD @c integer;", "ALTER TABLE @t DROP @c;"}, m_spareColumns.last());
        }
        static const QList<UpAndDown> uses{
            {"CREATE INDEX by_@c ON @t (@c);", "DROP INDEX by_@c;"},
            {"CREATE UNIQUE INDEX by_@c ON @t (@c);", "DROP INDEX by_@c;"},
            {"ALTER TABLE @t ALTER @c TYPE bigint;", "ALTER TABLE @t ALTER @c TYPE integer;"},
            {"ALTER TABLE @t RENAME @c TO new_@c;", "ALTER TABLE @t RENAME new_@c TO @c;"},
            {"ALTER TABLE @t DROP @c;", "ALTER TABLE @t ADD @c integer;"}};
        const UpAndDown &use = uses.at(below(uses.size()));
        return filledIn(use, m_spareColumns.takeAt(below(m_spareColumns.size())));
    }

private:
    using TableColumn = std::pair<QString, QString>;

    qsizetype below(qsizetype limit) { return m_random.bounded(static_cast<int>(limit)); }

    static UpAndDown filledIn(UpAndDown sql, const TableColumn &column)
    {
        for (QString *text : {&sql.up, &sql.down})
            text->replace("@t", column.first).replace("@c", column.second);
        return sql;
    }

    UpAndDown newTable(const QString &name)
    {
        static const QStringList types{"text", "date", "boolean", "jsonb", "varchar(40)", "numeric(10,2)", "uuid"};
        QStringList columns{"id bigserial PRIMARY KEY", "made_at timestamptz NOT NULL DEFAULT now()"};
        for (qsizetype left = 3 + below(8); left > 0; --left)
            columns << 'f' + QString::number(left) + ' ' + types.at(below(types.size()));
        for (qsizetype left = std::min(m_tables.size(), 1 + below(2)); left > 0; --left)
            columns << QString("parent%1_id bigint REFERENCES %2").arg(left).arg(m_tables.at(below(m_tables.size())));
        m_tables << name;
        return {"CREATE TABLE " + name + " (\n    " + columns.join(",\n    ") + "\n);", "DROP TABLE " + name + ';'};
    }

    QRandomGenerator m_random{1};
    QStringList m_tables;
    QList<TableColumn> m_spareColumns;
};

} // namespace

Files generatedHistory(int migrations)
{
    HistoryGenerator generator;
    Files files;
    for (int number = 1; number <= migrations; ++number) {
        const UpAndDown sql = generator.next(number);
        const QString stem = QString::number(number).rightJustified(6, '0') + "_step";
        files.append({stem + ".up.sql", sql.up.toUtf8() + '\n'});
        files.append({stem + ".down.sql", sql.down.toUtf8() + '\n'});
    }
    return files;
}

} // namespace migrascope::testing
