#include "views/connections/connection_book.h"

#include <qt6keychain/keychain.h>

#include <tuple>

namespace migrascope {
namespace {

/// The job has no parent, since the keyring's library calls it back whatever became of us. It deletes itself.
template <typename Job>
Job *keyringJob(const QString &id)
{
    auto *job = new Job(QStringLiteral("Migrascope"));
    job->setInsecureFallback(false);
    job->setKey(id);
    return job;
}

} // namespace

database::Result<QString> ConnectionBook::save(Saved connection)
{
    const std::optional<Saved> earlier = find(connection.id);
    const database::Result<QString> id = m_store.save(connection);
    if (!id)
        return id;
    connection.id = *id;
    if (connection.password == Saved::Password::Keyring && !connection.address.password.isEmpty())
        writePassword(connection);
    else if (connection.password != Saved::Password::Keyring && earlier)
        erasePassword(*earlier);
    return id;
}

void ConnectionBook::remove(const QString &id)
{
    if (const std::optional<Saved> connection = find(id))
        erasePassword(*connection);
    m_store.remove(id);
}

void ConnectionBook::readPassword(const QString &id, QObject *context,
                                  const std::function<void(const database::Result<QString> &)> &deliver)
{
    auto *job = keyringJob<QKeychain::ReadPasswordJob>(id);
    connect(job, &QKeychain::Job::finished, context, [job, deliver] {
        if (job->error() == QKeychain::NoError) {
            deliver(job->textData());
            return;
        }
        deliver(database::fail(database::Failure::Kind::Password,
                               job->error() == QKeychain::EntryNotFound
                                   ? tr("The system keyring no longer has the password.")
                                   : tr("The system keyring is locked or not running."),
                               tr("Type the password.")));
    });
    job->start();
}

void ConnectionBook::writePassword(const Saved &connection)
{
    auto *job = keyringJob<QKeychain::WritePasswordJob>(connection.id);
    job->setTextData(connection.address.password);
    connect(job, &QKeychain::Job::finished, this, [this, job, id = connection.id] {
        --m_changesUnderWay;
        std::optional<Saved> saved = find(id);
        if (job->error() == QKeychain::NoError || !saved)
            return;
        saved->password = Saved::Password::Ask;
        // Should this fail, the keyring is asked in vain, and then the user.
        std::ignore = m_store.save(*saved);
        emit keyringFailed(tr("The password of %1 is not remembered, since the system keyring is locked or not "
                              "running. You will be asked for it each time.")
                               .arg(saved->title()));
    });
    ++m_changesUnderWay;
    job->start();
}

void ConnectionBook::erasePassword(const Saved &connection)
{
    if (connection.password != Saved::Password::Keyring)
        return;
    auto *job = keyringJob<QKeychain::DeletePasswordJob>(connection.id);
    connect(job, &QKeychain::Job::finished, this, [this, job, title = connection.title()] {
        --m_changesUnderWay;
        if (job->error() != QKeychain::NoError && job->error() != QKeychain::EntryNotFound) {
            emit keyringFailed(tr("The password of %1 may still be in the system keyring, which is locked or not "
                                  "running. Remove it there, under Migrascope.")
                                   .arg(title));
        }
    });
    ++m_changesUnderWay;
    job->start();
}

} // namespace migrascope
