apiVersion: v1
kind: Service
metadata:
  name: layercut
  labels: {app.kubernetes.io/name: layercut}
spec:
  selector: {app.kubernetes.io/name: layercut}
  ports:
    - {name: http, port: 80, targetPort: http}
