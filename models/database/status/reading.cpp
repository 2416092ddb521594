#include "models/database/status/reading.h"

#include "models/source/tr.h"

namespace migrascope::database {
namespace {

/// Answers from a reading, and adds to it what it has to ask the connection, if there is one.
class RememberingReader : public DatabaseReader {
public:
    RememberingReader(Reading &reading, Connection *connection) : m_reading(reading), m_connection(connection) {}

    bool hasMissed() const { return m_hasMissed; }

    Dialect dialect() const override { return m_reading.dialect; }
    tl::expected<Schema, EngineError> catalog() override { return m_reading.catalog; }

    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override
    {
        auto answer = m_reading.answers.constFind(sql);
        if (answer == m_reading.answers.cend()) {
            m_hasMissed = true;
            if (!m_connection)
                return tl::make_unexpected(EngineError());
            answer = m_reading.answers.insert(sql, m_connection->select(sql));
        }
        const auto result = *answer;
        if (!result)
            return tl::make_unexpected(result.error());
        for (const QVariantList &row : result->rows) {
            if (!visit(result->columns, row))
                break;
        }
        return {};
    }

private:
    Reading &m_reading;
    Connection *m_connection;
    bool m_hasMissed = false;
};

bool isSameRecord(const std::optional<TrackingRecord> &left, const std::optional<TrackingRecord> &right)
{
    if (!left || !right)
        return left.has_value() == right.has_value();
    return left->applied == right->applied && left->dirty == right->dirty && left->unknown == right->unknown;
}

} // namespace

Result<Reading> readDatabase(const Runbook &runbook, Connection &connection, bool wantsRecord)
{
    const auto failed = [&](const EngineError &error) { return tl::make_unexpected(connection.explain(error)); };
    // A runner may be at work. The catalog counts if the record is the same before and after it.
    constexpr int attempts = 3;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const auto earlier = wantsRecord ? runbook.record(connection) : std::optional<TrackingRecord>();
        if (!earlier)
            return failed(earlier.error());
        const auto catalog = connection.catalog();
        if (!catalog)
            return failed(catalog.error());
        Reading reading{.engine = connection.engine(), .dialect = connection.dialect(), .catalog = *catalog};
        RememberingReader reader(reading, &connection);
        const auto later = wantsRecord ? runbook.record(reader) : std::optional<TrackingRecord>();
        if (!later)
            return failed(later.error());
        reading.record = *later;
        if (isSameRecord(*earlier, *later))
            return reading;
    }
    return fail(Failure::Kind::Other, Tr::tr("Migrations are being applied to this database right now."),
                Tr::tr("Try again when the runner has finished."));
}

std::optional<Reading> reread(Reading reading, const Runbook &runbook, bool wantsRecord)
{
    RememberingReader reader(reading, nullptr);
    const auto record = wantsRecord ? runbook.record(reader) : std::optional<TrackingRecord>();
    if (!record || reader.hasMissed())
        return std::nullopt;
    reading.record = *record;
    return reading;
}

} // namespace migrascope::database
