#include "models/database/connection/mysql/tcp_driver.h"

#include "models/database/connection/mysql/mysql_native.h"

#include <QSqlError>
#include <QSqlField>
#include <QSqlRecord>
#include <QSqlResult>

#include <mysql.h>

namespace migrascope::database::connecting {
namespace {

/// Holds the rows of a text's first statement, and fails if any statement does.
class StoredResult : public QSqlResult {
public:
    StoredResult(const QSqlDriver *driver, const MySqlHandle &handle) : QSqlResult(driver), m_handle(handle) {}

protected:
    bool reset(const QString &sql) override
    {
        m_record.clear();
        m_rows.clear();
        const MySqlHandle handle = m_handle.lock();
        if (!handle)
            return false;
        const QByteArray text = sql.toUtf8();
        int status = mysql_real_query(handle.get(), text.constData(), text.size()) == 0 ? 0 : 1;
        for (bool isFirst = true; status == 0; isFirst = false) {
            MYSQL_RES *result = mysql_store_result(handle.get());
            if (result && isFirst)
                keep(result);
            m_affected = static_cast<int>(mysql_affected_rows(handle.get()));
            status = mysql_errno(handle.get()) == 0 ? 0 : 1;
            mysql_free_result(result);
            if (status == 0)
                status = mysql_next_result(handle.get());
        }
        if (status > 0) {
            const EngineError error = mysql::errorOf(handle.get());
            setLastError(QSqlError({}, error.message, QSqlError::StatementError, error.code));
            return false;
        }
        setSelect(!m_record.isEmpty());
        setActive(true);
        return true;
    }

    bool fetch(int row) override
    {
        if (row < 0 || row >= size())
            return false;
        setAt(row);
        return true;
    }
    bool fetchFirst() override { return fetch(0); }
    bool fetchLast() override { return fetch(size() - 1); }
    QVariant data(int column) override { return m_rows.value(at()).value(column); }
    bool isNull(int column) override { return data(column).isNull(); }
    int size() override { return static_cast<int>(m_rows.size()); }
    int numRowsAffected() override { return m_affected; }
    QSqlRecord record() const override { return m_record; }

private:
    void keep(MYSQL_RES *result)
    {
        const MYSQL_FIELD *fields = mysql_fetch_fields(result);
        const unsigned count = mysql_num_fields(result);
        for (unsigned column = 0; column < count; ++column)
            m_record.append(QSqlField(QString::fromUtf8(fields[column].name)));
        while (char **values = mysql_fetch_row(result)) {
            const unsigned long *sizes = mysql_fetch_lengths(result);
            QVariantList &row = m_rows.emplace_back();
            for (unsigned column = 0; column < count; ++column)
                row.append(mysql::valueOf(fields[column], values[column], sizes[column]));
        }
    }

    std::weak_ptr<MYSQL> m_handle;
    QSqlRecord m_record;
    QList<QVariantList> m_rows;
    int m_affected = 0;
};

} // namespace

bool MySqlTcpDriver::open(const QString &, const QString &, const QString &, const QString &, int, const QString &)
{
    const Result<MySqlHandle> connected = connectToMySql(m_address);
    if (connected)
        m_handle = *connected;
    else
        m_failure = connected.error();
    setOpen(connected.has_value());
    setOpenError(!connected);
    return connected.has_value();
}

void MySqlTcpDriver::close()
{
    m_handle.reset();
    setOpen(false);
}

QSqlResult *MySqlTcpDriver::createResult() const
{
    return new StoredResult(this, m_handle);
}

QVariant MySqlTcpDriver::handle() const
{
    return QVariant::fromValue(m_handle.get());
}

} // namespace migrascope::database::connecting
