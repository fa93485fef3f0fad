FROM python:3.11-slim

ENV PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED=1 HOST=0.0.0.0 PORT=8050
WORKDIR /app

COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt

COPY app.py gunicorn.conf.py LICENSE ./
COPY antenna_core antenna_core
COPY components components
COPY assets assets
COPY docs docs
# COPY keeps the checkout's modes, which may let only its owner read.
RUN chmod -R a+rX .

USER 10001:10001
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-m", "components.serving.probe"]
CMD ["gunicorn", "app:server"]
