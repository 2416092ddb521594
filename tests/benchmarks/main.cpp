#include "tests/benchmarks/measuring.h"

#include <QApplication>
#include <QTemporaryDir>
#include <QTextStream>

namespace {

void printUnlessOffscreenNoise(QtMsgType /*type*/, const QMessageLogContext & /*context*/, const QString &message)
{
    if (!message.startsWith("This plugin does not support"))
        QTextStream(stderr) << message << '\n';
}

} // namespace

int main(int argc, char **argv)
{
    using migrascope::testing::Benchmark;
    const QTemporaryDir home;
    for (const char *folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(folder, home.path().toUtf8());
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    qInstallMessageHandler(printUnlessOffscreenNoise);

    const QStringList known = Benchmark::all().keys();
    bool holds = true;
    for (const QString &name : argc > 1 ? QApplication::arguments().mid(1) : known) {
        if (!known.contains(name)) {
            qCritical("The benchmarks are: %s", qPrintable(known.join(", ")));
            return 2;
        }
        holds = Benchmark::all().value(name)() && holds;
    }
    return holds ? 0 : 1;
}
