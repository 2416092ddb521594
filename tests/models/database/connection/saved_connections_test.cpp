#include "models/database/saved/saved_connections.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

class SavedConnectionsTest : public QObject {
    Q_OBJECT

    Project m_settings;

    static QByteArray stored()
    {
        QFile file(QSettings().fileName());
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

private slots:
    void initTestCase()
    {
        QCoreApplication::setOrganizationName("Migrascope");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, m_settings.path());
    }

    void init() { QSettings().clear(); }

    void keepsAllButThePasswords()
    {
        SavedConnection staging{.name = "staging, @é",
                                .address =
                                    *Address::parse("postgres://u:hunter1@h:1/d?sslmode=require&sslpassword=hunter2"
                                                    "&search_path=a,b"),
                                .password = SavedConnection::Password::Keyring};
        staging.id = SavedConnections().save(staging).value();
        const QString other = SavedConnections().save({.address = *Address::parse("sqlite:///data/Shop.db")}).value();
        QVERIFY(stored().contains("search_path") && !stored().contains("hunter"));

        staging.address.password.clear();
        staging.address.options.remove("sslpassword");
        QCOMPARE(SavedConnections().all().size(), 2);
        QCOMPARE(SavedConnections().all().first().name, "Shop.db");
        SavedConnections().remove(other);
        QVERIFY(SavedConnections().all() == QList{staging});
    }

    void readsVersionOneAndLeavesWhatItDoesNotKnow()
    {
        QSettings settings;
        settings.setValue("connections/formatVersion", 1);
        settings.setValue("connections/a/name", "live");
        settings.setValue("connections/a/url", "mysql://u@h/d");
        settings.setValue("connections/a/password", "ask");
        settings.setValue("connections/a/colour", "red");
        settings.setValue("connections/b/url", "oracle://h/d");
        SavedConnections store;
        const SavedConnection live{"a", "live", {Dialect::MySql, "h", 0, "u", {}, "d"}, SavedConnection::Password::Ask};
        QVERIFY(store.all() == QList{live});
        QVERIFY(store.save(live));
        QVERIFY(stored().contains("red") && stored().contains("oracle"));

        settings.setValue("connections/formatVersion", 2);
        settings.sync();
        const QByteArray later = stored();
        QVERIFY(store.all().isEmpty());
        QVERIFY(store.save(live).error().cause.contains("later version"));
        store.remove("a");
        settings.sync();
        QCOMPARE(stored(), later);
    }
};

MIGRASCOPE_TEST(SavedConnectionsTest)
#include "saved_connections_test.moc"
