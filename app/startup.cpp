#include "app/startup.h"

#include <QCoreApplication>
#include <QDir>
#include <QTranslator>

namespace migrascope {

void initializeApplication()
{
    QCoreApplication::setOrganizationName("Migrascope");
    QCoreApplication::setApplicationName("Migrascope");
    QCoreApplication::setApplicationVersion(MIGRASCOPE_VERSION);

    auto *plurals = new QTranslator(QCoreApplication::instance());
    if (plurals->load(":/i18n/migrascope_en.qm"))
        QCoreApplication::installTranslator(plurals);
}

QString examplesFolder()
{
    return QDir(QCoreApplication::applicationDirPath() + "/../share/migrascope/examples").canonicalPath();
}

} // namespace migrascope
