// Stands for the user's own setup of OpenTelemetry.
